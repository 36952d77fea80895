# Needs only Python 3.9, git and make. The first target that needs QGIS installs it: see docs/install.md.

PYTHON ?= python3
# Runs a command with QGIS, the packages and this checkout as `isofield`.
RUN = $(PYTHON) scripts/environment.py
HEADLESS = env QT_QPA_PLATFORM=offscreen PROJ_NETWORK=OFF
# The workers take the cores, so the linear algebra in each keeps to one. Reordering would leave the few, long
# tests in QGIS to the end.
PYTEST = env OPENBLAS_NUM_THREADS=1 python -m pytest --numprocesses auto --maxprocesses 8 --dist loadfile \
  --no-loadscope-reorder
# Without the settings that slow NumPy and Python's start on some build machines.
AS_USERS_HAVE_IT = env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE -u PYTHONDONTWRITEBYTECODE
SAMPLE = resources/sample

.PHONY: help setup demo desktop test test-3.40 lint zip install bench accuracy gallery docs translations

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9.-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

setup: ## Install QGIS and the packages, outside the checkout
	$(RUN)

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

lint: ## Check style, formatting and types
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy --package isofield

zip: ## Write dist/isofield-VERSION.zip
	$(PYTHON) scripts/package.py

install: ## Put the plugin in your QGIS profile; PROFILE names another than the default
	$(PYTHON) scripts/package.py --install --profile "$(PROFILE)"

bench: ## Time the workloads beside the peers, which only this target installs
	$(RUN) --group peers $(AS_USERS_HAVE_IT) $(HEADLESS) python -m isofield.benchmarks.speed $(ARGS)

accuracy: ## Score every method on real data
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.accuracy $(ARGS)

gallery: ## Draw every method on the same stations
	$(RUN) $(HEADLESS) python -m isofield.benchmarks.gallery $(ARGS)

docs: ## Write the algorithm reference from the declarations
	$(RUN) python scripts/reference.py

translations: ## Collect the texts and compile the catalogues
	$(RUN) python scripts/translations.py
