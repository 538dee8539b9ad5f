"""The Spark SQL in scripts/spark, on real Spark, against `rulebook check`."""

import json
import shutil
from importlib import import_module

import polars as pl
import pytest

from random_trades import random_trades
from rulebook.api.reading import Rulebook
from rulebook.base import times
from rulebook.base.project import PROJECT

PACKAGES = PROJECT / ".venv/spark"
VERDICTS = ["trade_id", "tick_verdict", "block_size_verdict"]
SETTINGS = {
    "spark.sql.session.timeZone": "Asia/Tokyo",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    # On so few rows, Spark and Java would spend most of their time planning and compiling.
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.constraintPropagation.enabled": "false",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
}


@pytest.fixture(scope="module")
def spark():
    if not (PACKAGES.exists() and shutil.which("java")):
        pytest.skip("Spark needs Java, and `make .venv/spark`")
    # Once Spark is on the path, Great Expectations imports its client, which exits as it lacks a package.
    import_module("rulebook.build.gate.context")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(PACKAGES)
        patch.setenv("SPARK_HOME", str(PACKAGES / "pyspark"))
        from pyspark.sql import SparkSession

        with SparkSession.builder.master("local[1]").config(map=SETTINGS).getOrCreate() as session:
            yield session


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "known_at"), [("shipped", None), ("shipped", "2021-01-01"), ("scenario", None), ("pulled", None)]
)
def test_spark_gives_the_verdicts_of_check(request, cli, spark, tmp_path, name, known_at):
    home = request.getfixturevalue(name)
    instant = times.parse_instant(known_at) if known_at else times.now()
    with Rulebook(home) as book:
        trades = random_trades(book, 20_000).with_row_index("trade_id")
    zoned = pl.col("traded_at").dt.replace_time_zone("Europe/Berlin").dt.convert_time_zone("UTC")
    trades.with_columns(zoned, pl.col("price").cast(pl.Decimal(18, 6))).write_parquet(tmp_path / "trades.parquet")
    cli(home, "check", tmp_path / "trades.parquet", "--out", tmp_path / "out.parquet", "--known-at", instant)
    cli(home, "export", "--out", tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    query = (PROJECT / "scripts/spark/ticks_and_blocks.sql").read_text()
    # Spark must be able to read every table, which one home is enough to show.
    for table in ("trades", *(table for table in manifest["tables"] if table in query or name == "pulled")):
        spark.read.parquet(str(tmp_path / f"{table}.parquet")).createOrReplaceTempView(table)
    found = spark.sql(query, args={"known_at": instant})
    expected = pl.read_parquet(tmp_path / "out.parquet")
    assert sorted(map(tuple, found.select(VERDICTS).collect())) == expected.select(VERDICTS).rows()
    assert expected["tick_verdict"].n_unique() == 3 and expected["block_size_verdict"].n_unique() == 4
