# Needs only Python 3.9, git and make. The first target that needs QGIS installs it: see docs/notes/developing.md.

PYTHON ?= python3
# Runs a command with QGIS, the packages and this checkout as `isofield`.
RUN = $(PYTHON) scripts/environment.py
HEADLESS = env QT_QPA_PLATFORM=offscreen PROJ_NETWORK=OFF
# The workers take the cores, so the linear algebra in each keeps to one. Reordering would leave the few, long
# tests in QGIS to the end. Without bytecode, each QGIS that a test starts would compile the plugin again.
PYTEST = env -u PYTHONDONTWRITEBYTECODE OPENBLAS_NUM_THREADS=1 python -m pytest --numprocesses auto \
  --maxprocesses 8 --dist loadfile --no-loadscope-reorder
# Without the settings that slow NumPy and Python's start on some build machines.
AS_USERS_HAVE_IT = env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE -u PYTHONDONTWRITEBYTECODE
LIBRARY_TESTS = -m pytest --ignore tests/in_qgis
SAMPLE = resources/sample

.PHONY: help setup demo desktop test test-3.40 windows lint zip install bench accuracy gallery pictures docs translations wheels

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9.-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

setup: ## Install QGIS and the packages, outside the checkout
	$(RUN) --group docs

demo: ## Map Colorado's spring temperature through qgis_process, into build/demo
	@mkdir -p build/demo
	$(RUN) $(HEADLESS) qgis_process run isofield:barnes -- \
	  INPUT=$(SAMPLE)/colorado_stations.csv FIELD=tmean_mam \
	  COVARIATES=$(SAMPLE)/colorado_dem.tif COVARIATE_FIELDS=elev \
	  MASK=$(SAMPLE)/colorado_boundary.geojson CELL_SIZE=2000 \
	  OUTPUT=build/demo/colorado.tif

desktop: ## Open the QGIS desktop with this checkout as its plugin
	$(RUN) qgis

test: ## Run every test; ARGS go to pytest
	$(RUN) $(PYTEST) $(ARGS)

test-3.40: ## Run the QGIS tests on the oldest QGIS that is supported
	$(RUN) --qgis 3.40 $(PYTEST) tests/in_qgis $(ARGS)

windows: ## Run the library's tests in Windows Python under Wine, with and without numba
	$(PYTHON) scripts/windows.py $(LIBRARY_TESTS) $(ARGS)
	env ISOFIELD_ACCELERATOR=off $(PYTHON) scripts/windows.py $(LIBRARY_TESTS) $(ARGS)

lint: ## Check style, types and the manual's links, and scan the shipped code as the plugin repository does
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy --package isofield
	$(RUN) --group scan python -m bandit --quiet --recursive __init__.py algorithms plugin ui
	$(RUN) --group docs python scripts/manual.py

zip: ## Write dist/isofield-VERSION.zip
	$(PYTHON) scripts/package.py

install: ## Put the plugin in your QGIS profile; PROFILE names another than the default
	$(PYTHON) scripts/package.py --install --profile "$(PROFILE)"

bench: ## Time the workloads beside the peers, which only this target installs
	$(RUN) --group peers $(AS_USERS_HAVE_IT) $(HEADLESS) python -m isofield.benchmarks.speed $(ARGS)

accuracy: ## Score every method on real data
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.accuracy $(ARGS)
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.map_error
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.weather
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.soils $(ARGS)
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.lines

gallery: ## Draw every method on the same stations
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.gallery
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.looks $(ARGS)

pictures: ## Draw the pictures of the guide and the recipes
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.explainers
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.pictures $(ARGS)

docs: ## Write the algorithm reference from the declarations, and the manual's HTML into help/
	$(RUN) python scripts/reference.py
	$(RUN) --group docs python scripts/manual.py

translations: ## Collect the texts and compile the catalogues
	$(RUN) python scripts/translations.py

wheels: ## Pin the accelerator's wheels anew, after a change of versions in scripts/wheels.py
	$(PYTHON) scripts/wheels.py
