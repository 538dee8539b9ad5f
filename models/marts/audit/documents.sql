-- One row per original document of a release or pull.
{{ after_gate() }}

select
    release_id,
    name,
    sha256,
    sealed_file,
    size_bytes::bigint as size_bytes
from {{ ref('stg_documents') }}
order by release_id, name, sha256
