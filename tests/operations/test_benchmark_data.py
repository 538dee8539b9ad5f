from bench import archive


def test_the_archive_has_the_shape_that_the_docs_state_and_is_seeded():
    releases = archive.archive(products=300, rows=6000, releases=2000)
    amendments = [release for release in releases if not release.consolidated and not release.replaces]
    group_rows = 2 * len(releases[0].tables["trading_hours"])
    assert (len(amendments), archive.row_count(amendments) - group_rows) == (2000, 6000)
    assert sum(release.consolidated for release in releases) == archive.YEARS
    assert 80 < sum(release.recorded_at.date() > release.effective for release in amendments) < 120
    assert 10 < sum(bool(release.replaces) for release in releases) < 30
    assert releases == archive.archive(products=300, rows=6000, releases=2000)
