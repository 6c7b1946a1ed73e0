//! Running a script in a page in headless Chromium, at the width of a desktop or of a phone.

use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use tempfile::TempDir;
use wait_timeout::ChildExt;

const DRIVER: &str = include_str!("driver.js");

#[derive(Clone, Copy)]
pub enum Window {
    Desktop,
    Phone,
}

fn chromium() -> Command {
    let path = env::var_os("PATH").unwrap_or_default();
    let program = ["chromium", "chromium-browser", "google-chrome"]
        .iter()
        .flat_map(|name| env::split_paths(&path).map(move |folder| folder.join(name)))
        .find(|program| program.is_file());
    let mut command = Command::new(program.expect("Chromium is not on the path"));
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    command.args(["--disable-background-networking", "--disable-component-update"]);
    command.args(["--disable-sync", "--window-size=1500,1100"]);
    // Chromium's sandbox refuses to start as root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        command.arg("--no-sandbox");
    }
    command
}

impl Window {
    /// A document that shows `page` in a frame, since no window of Chromium is as narrow as a phone.
    fn around(self, page: &str) -> String {
        let (width, height) = match self {
            Self::Desktop => (1400, 800),
            Self::Phone => (375, 667),
        };
        let page = page.replace('&', "&amp;").replace('"', "&quot;");
        format!(
            "<!DOCTYPE html><meta charset=utf-8><body>\
             <iframe width={width} height={height} srcdoc=\"{page}\"></iframe>"
        )
    }

    /// Runs `script` in the page, after the driver, and gives what it saw.
    pub fn drive(self, page: &str, script: &str) -> String {
        let folder = TempDir::new().unwrap();
        let [file, dom, log, profile] =
            ["page.html", "dom", "log", "profile"].map(|name| folder.path().join(name));
        let driven = format!("{page}<script type=module>{DRIVER}{script}</script>");
        fs::write(&file, self.around(&driven)).unwrap();
        let mut browser = chromium()
            .arg(format!("--user-data-dir={}", profile.display()))
            .arg("--dump-dom")
            .arg(&file)
            .stdin(Stdio::null())
            .stdout(fs::File::create(&dom).unwrap())
            .stderr(fs::File::create(&log).unwrap())
            .spawn()
            .unwrap();
        if browser.wait_timeout(Duration::from_secs(300)).unwrap().is_none() {
            browser.kill().and_then(|()| browser.wait()).unwrap();
        }
        let [dom, log] = [dom, log].map(|file| fs::read_to_string(file).unwrap());
        let report =
            dom.rsplit_once("<output hidden=\"\">").and_then(|it| it.1.split_once("</output>"));
        let (report, _) = report.unwrap_or_else(|| panic!("the driver did not run:\n{log}"));
        report.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
    }
}

pub fn drive(page: &str, script: &str) -> String {
    Window::Desktop.drive(page, script)
}

/// For a script that must see the same on a desktop and on a phone.
#[track_caller]
pub fn drive_in_both(page: &str, script: &str) -> String {
    let seen = drive(page, script);
    assert_eq!(Window::Phone.drive(page, script), seen, "a phone, and a desktop");
    seen
}
