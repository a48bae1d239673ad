// The package comes first.
divider_pkg.sv
divider.sv
