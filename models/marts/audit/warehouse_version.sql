-- One row, by which rulebook knows a warehouse that another version built. It is VERSION in warehouse/reader.py.
select 3 as version
