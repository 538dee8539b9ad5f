-- One row, with the folder of the home and whether its drafts count. A Python model cannot read a variable.
select
    {{ sql_text(home_folder()) }} as folder,
    {{ (var('rulebook_drafts', not is_package()) | string | lower) == 'true' }} as has_drafts  -- noqa: CP04
