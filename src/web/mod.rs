//! The engine's side of the npm package: one exported function, which serves a request in JSON.
//!
//! `playground/package/src/engine.ts` is the other side. Only numbers and bytes cross, through the five
//! functions in `bridge`. So the build needs no generator of bindings, and JavaScript can suspend the
//! engine in the middle of a directive, which generated glue would not survive.
//!
//! The build moves the tools, such as `explain`, to a second file that loads on first use. It goes by the
//! names of functions, so their entries are never inlined: see `playground/tools/split.js`.
//!
//! **Boundary:** the two sides are released together, so nothing here is a promise to users.

mod allocator;
mod bridge;
mod host;
mod program;
mod queries;
mod reply;
mod request;
mod session;
mod terms;
mod testing;
mod workbench;

use std::sync::Mutex;

use serde_json::{Value, json};

use crate::api::Error;
use crate::host::lock;
use crate::store::Exit;
use bridge::Channel;
use queries::Queries;
use reply::{Failure, Reply};
use request::Request;
use session::Session;

/// Each JavaScript `Machine` has an instance of the module to itself.
static STATE: Mutex<Option<(Session, Queries)>> = Mutex::new(None);

/// Receives a request of `length` bytes, and sends the reply.
#[expect(unsafe_code, reason = "JavaScript finds the function by its name")]
#[unsafe(no_mangle)]
extern "C" fn serve(length: usize) {
    let reply = Request::parse(&bridge::begin_request(length)).and_then(answer);
    let reply = match reply {
        Ok(Reply::Value(value)) => reply::object([("value", value)]),
        Ok(Reply::Paused(reason)) => json!({ "paused": reason as u32 }),
        Err(Failure(error)) => reply::object([("error", error)]),
    };
    bridge::end_request(&reply.to_string());
}

fn answer(mut request: Request) -> Result<Reply, Failure> {
    let (call, mut state) = (request.text("call")?, lock(&STATE));
    if request.flag("stop")? == Some(true) {
        // A query that has begun has cleanups to run.
        if !matches!(&*call, "next" | "resume") {
            return Err(Error::of_exit(Exit::Cancelled).into());
        }
        bridge::ask_to_stop();
    }
    let Some((session, queries)) = &mut *state else {
        std::panic::set_hook(Box::new(|panic| bridge::send(Channel::Panic, &panic.to_string())));
        *state = Some((Session::start(request)?, Queries::default()));
        return Ok(Reply::Value(Value::Null));
    };
    if matches!(&*call, "reset" | "consult" | "explain") {
        queries.close_all(&mut session.machine);
    }
    let value = match &*call {
        "open" => return queries.open(session, request),
        "next" => return queries.next(session, request),
        "resume" => return queries.run(session),
        "close" => queries.close(session, request),
        "reset" => session.reset(request),
        "writeFile" => session.write_file(request),
        "readFile" => session.read_file(request),
        "removeFile" => session.remove_file(request),
        "consult" => program::consult(session, request),
        "explain" => program::explain(session, request),
        "check" => program::check(session, request),
        "help" => Ok(program::help(session)),
        "examples" => testing::find_examples(session, request),
        "test" => testing::run(session, request),
        _ => workbench::answer(&call, request),
    };
    value.map(Reply::Value)
}
