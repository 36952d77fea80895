"""One real QGIS for all the tests of a process, and one profile for all its calls of qgis_process."""

import gc

import pytest
from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSettings

import isofield
from support.profiles import Profile


@pytest.fixture(scope="session")
def application(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("settings"))
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("QGIS_CUSTOM_CONFIG_PATH", folder)
        application = QgsApplication([], False)
        application.initQgis()
    assert application.qgisSettingsDirPath().startswith(folder)
    # Before Processing's own providers, which is the harder order for the example models.
    plugin = isofield.classFactory(None)
    plugin.initProcessing()
    from processing.core.Processing import Processing

    Processing.initialize()
    yield application
    # A layer that outlives QGIS crashes Python's exit, and tracebacks and finished tasks keep some alive.
    for kind in (QgsProcessingContext, QgsMapLayer):
        for item in [item for item in gc.get_objects() if issubclass(type(item), kind)]:
            if not sip.isdeleted(item) and sip.ispyowned(item):
                sip.delete(item)
    application.exitQgis()


@pytest.fixture
def project(application):
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    profile = Profile(tmp_path_factory.mktemp("profile"))
    profile.link_checkout()
    assert profile.qgis_process("plugins", "enable", "isofield").returncode == 0
    return profile
