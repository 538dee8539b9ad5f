-- One row, by which rulebook knows a warehouse that another version built. It is VERSION in warehouse/reader.py.
select 2 as version
