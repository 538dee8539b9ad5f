-- One row, with the folder of the home. A Python model cannot read a variable.
select {{ sql_text(home_folder()) }} as folder
