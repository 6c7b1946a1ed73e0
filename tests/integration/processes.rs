//! What other programs and this one write to the same standard streams.

use crate::support::{Folder, run};

#[test]
fn output_is_flushed_before_a_program_starts() {
    let goal = "write(a), process_create(path(printf), [b], []), write(c), \
        process_create(path(sh), ['-c', 'printf d >&2'], [stderr(stream(user_output))]), \
        open(pipe(cat), write, Out), write(Out, e), close(Out), write(f)";
    run(&["-g", goal, "-t", "halt"]).gives(0, "abcdef");
}

#[test]
fn a_program_is_looked_for_in_the_path_that_has_been_set() {
    let goal = "process_create(path(chmod), ['+x', 'bin/tool'], []), \
        \\+ process_which(path(tool), _), \\+ process_which(tool, _), \
        setenv('PATH', bin), process_create(path(tool), [], [cwd(bin)])";
    let folder = Folder::with("bin/tool", "#!/bin/sh\necho *\n");
    folder.run(&["-g", goal, "-t", "halt"]).gives(0, "tool\n");
}

#[test]
fn a_failed_program_is_named_with_its_status() {
    let goal = "process_create(path(sh), ['-c', 'exit 3'], [])";
    run(&["-g", goal]).reports(2, "", &["sh` ended with exit(3)"]);
}
