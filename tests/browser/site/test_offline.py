"""The offline copy. Small made-up sites show how builds follow each other; the course shows that it is whole."""

import pytest
from playwright.sync_api import expect

from dimcourse.hosts.site.offline import offline_files
from dimcourse.hosts.site.runtime import ON_REQUEST
from site_serving import SUB_PATH, file_server

PAGE = "<!doctype html><link rel=icon href=data:,><h1>{name}</h1><script src=offline.js defer></script>"


def publish(folder, name):
    site = {
        "index.html": PAGE.format(name=name).encode(),
        "changing.txt": name.encode(),
        "the same.txt": b"same",
        f"{ON_REQUEST}1.bin": b"large",
    }
    for path, content in offline_files(site).items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)


def wait_until_kept(page):
    page.locator("html[data-offline=ready]").wait_for(state="attached", timeout=90_000)


def fetched(page, path):
    return page.evaluate("path => fetch(path).then((reply) => reply.text(), () => null)", path)


def wait_for_newer_build(page):
    page.evaluate(
        """async () => {
          const registration = await navigator.serviceWorker.ready;
          for (let tries = 0; !registration.waiting; tries += 1) {
            if (tries > 600) throw new Error("no newer build came");
            await new Promise((later) => setTimeout(later, 50));
          }
        }"""
    )


@pytest.fixture
def small(browser, tmp_path):
    """A server, and a page that has kept the first build."""
    publish(tmp_path, "first")
    with file_server(tmp_path) as server, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{server.address}/")
        wait_until_kept(page)
        yield server, page


def test_a_page_opens_offline_under_any_of_its_addresses(small):
    server, page = small
    server.is_unplugged = True
    for address in ("", "index.html?variant=1#here", "index"):
        page.goto(f"{server.address}/{address}")
        expect(page.locator("h1")).to_have_text("first")


def test_a_large_part_is_kept_only_once_it_is_asked_for(small):
    server, page = small
    assert not [path for path in server.asked if ON_REQUEST in path]
    assert fetched(page, f"{ON_REQUEST}1.bin") == "large"
    assert (
        len(page.evaluate("caches.keys().then(([name]) => caches.open(name)).then((cache) => cache.keys())"))
        == 5
    )


def test_a_newer_build_waits_for_open_pages_and_fetches_only_what_changed(small, tmp_path):
    server, page = small
    page.evaluate("localStorage.work = 'mine'")
    publish(tmp_path, "second")
    server.asked.clear()
    page.reload()
    wait_for_newer_build(page)
    assert {path.removeprefix(SUB_PATH) for path in server.asked} == {
        "/sw.js",
        "/index.html",
        "/changing.txt",
    }

    other = page.context.new_page()
    other.goto(f"{server.address}/")
    other.wait_for_timeout(500)
    for each in (page, other):
        assert (each.inner_text("h1"), fetched(each, "changing.txt")) == ("first", "first")
    other.close()

    server.is_unplugged = True
    page.reload()
    expect(page.locator("h1")).to_have_text("second")
    assert fetched(page, "changing.txt") == "second"
    assert page.evaluate("localStorage.work") == "mine"
    assert (
        len(page.evaluate("caches.keys().then(([name]) => caches.open(name)).then((cache) => cache.keys())"))
        == 4
    )


def test_a_half_uploaded_build_leaves_the_older_one_whole(small, tmp_path):
    server, page = small
    publish(tmp_path, "second")
    (tmp_path / "changing.txt").write_text("first")
    state = page.evaluate(
        """async () => {
          const registration = await navigator.serviceWorker.ready;
          const found = new Promise((resolve) => (registration.onupdatefound = () => resolve(registration.installing)));
          registration.update();
          const worker = await found;
          return new Promise((resolve) => (worker.onstatechange = () => resolve(worker.state)));
        }"""
    )
    assert state == "redundant"
    server.is_unplugged = True
    page.reload()
    assert (page.inner_text("h1"), fetched(page, "changing.txt")) == ("first", "first")


def test_two_sites_on_one_origin_keep_their_own_copies(small, tmp_path):
    server, page = small
    publish(tmp_path / "inner", "another")
    page.goto(f"{server.address}/inner/")
    wait_until_kept(page)
    server.is_unplugged = True
    for folder, name in (("", "first"), ("inner/", "another")):
        page.goto(f"{server.address}/{folder}")
        assert (page.inner_text("h1"), fetched(page, "changing.txt")) == (name, name)


def test_a_lab_works_with_no_service_worker(new_tab):
    tab = new_tab()
    tab.page.add_init_script("delete Navigator.prototype.serviceWorker; delete Navigator.prototype.locks")
    tab.open("lab1.html")
    tab.start("stepped-shaft")
    expect(tab.prompt).to_be_visible()


def test_after_one_visit_the_other_pages_work_offline_and_a_pdf_asks_for_the_network(new_tab, server):
    tab = new_tab()
    tab.open("lab1.html")
    tab.start("stepped-shaft")
    wait_until_kept(tab.page)
    server.is_unplugged = True
    tab.press("PDF")
    expect(tab.page.get_by_text("The first PDF needs a download")).to_be_visible()
    for page in ("lab3.html", "uk/lab6.html"):
        tab.open(page, ready=".dc-prompt")
        expect(tab.prompt).to_be_visible()
