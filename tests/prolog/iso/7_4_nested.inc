% Text that an included file includes.

stage(nested).
