import contextlib

import pytest

from install.page import document, node
from tests.apps.page import browsers
from tests.apps.page.visitor import serving, visiting
from tests.support import need_host


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    need_host(node.is_installed(), "Node.js")
    path = tmp_path_factory.mktemp("Müller & Сыновья #1") / document.NAME
    path.write_bytes(document.build())
    return path


@pytest.fixture(scope="module")
def visitor(request, built, tmp_path_factory):
    """The parameter is a browser, and "disk" or "server". On a server, the page may ask for nothing but itself."""
    name, origin = request.param.split("-")
    need_host(browsers.is_installed(name), f"{name}, or a virtual screen")
    with contextlib.ExitStack() as stack:
        server, asked = stack.enter_context(serving(built.parent))
        visitor = stack.enter_context(visiting(name, tmp_path_factory.mktemp(name)))
        visitor.server, visitor.asked = server, asked
        visitor.address = f"{server}/{built.name}" if origin == "server" else built.as_uri()
        visitor.browser.go(visitor.address)
        yield visitor
        assert set(asked) <= {f"/{built.name}"}


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.to_bytes())
        return tmp_path / name

    return save
