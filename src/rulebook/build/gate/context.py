"""Great Expectations, set up to keep nothing and to send nothing."""

import os
from typing import Any

from rulebook.build.gate.deferring import deferred

os.environ["GX_ANALYTICS_ENABLED"] = "false"

# These take two fifths of its import, for expectations about distributions.
with deferred("scipy.stats", "altair"):
    import great_expectations as gx
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )

__all__ = ["gx", "new_context"]


def new_context(docs: str | None = None) -> Any:
    """It writes Data Docs to the folder `docs`, when asked."""
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": docs},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(),
        data_docs_sites={"gate": site} if docs else {},
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    return gx.get_context(project_config=config, mode="ephemeral")
