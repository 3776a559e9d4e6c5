from playwright.sync_api import expect

from tests.files.tides.writing import rows


def open_tides(app, path):
    app.go("Import")
    app.click("Tide table", role="tab")
    app.upload("Tide table file", path)
    app.fill("Channel depth (m)", 11)
    return app.page.locator(".st-key-tide_settings"), app.page.get_by_role(
        "button", name="Use this tide table"
    )


def test_what_a_file_leaves_open_is_asked_once_for_its_layout(app, visit, url, tmp_path):
    for name, form in (("one", "{t:%F %R},{m}"), ("two", "{t:%F %R},{m}1")):
        (tmp_path / f"{name}.csv").write_text("Time,Prediction\n" + rows(form))
    app.open_example("22 ships")
    settings, use = open_tides(app, tmp_path / "one.csv")
    app.choose("names no unit", "Feet")
    expect(settings).to_contain_text("Time zone assumed")
    expect(use).to_be_disabled()
    app.choose("names no time zone", "port's own clock")
    app.choose("names no datum", "Chart datum")
    app.click("Use this tide table")
    app.sees("The tide table is in.")

    later = visit(url)
    settings, use = open_tides(later, tmp_path / "two.csv")
    expect(use).to_be_enabled()
    expect(settings).to_contain_text("feet")
    later.choose("names no unit", "Centimetres")
    later.sees("0.0461 m")
    expect(open_tides(visit(url), tmp_path / "two.csv")[0]).to_contain_text("feet")
    later.click("Forget them")
    expect(use).to_have_count(0)


def test_a_gauges_zero_is_not_used_without_its_offset(app, tmp_path):
    text = "Zeitzone: MEZ\nHöhenniveau: PNP\nDatum;Zeit;Höhe (m)\n"
    (tmp_path / "gauge.csv").write_text(text + rows("{t:%d.%m.%Y;%R};{comma}"), "utf-8")
    app.open_example("22 ships")
    settings, use = open_tides(app, tmp_path / "gauge.csv")
    app.sees("PNP, which is not a chart datum")
    expect(use).to_have_count(0)
    app.choose("count from PNP", "Another level")
    app.fill("Add to reach chart datum (m)", -0.5)
    expect(settings).to_contain_text("Unit the file says")
    expect(settings).to_contain_text("PNP, with -0.5 m")
    expect(use).to_be_enabled()
