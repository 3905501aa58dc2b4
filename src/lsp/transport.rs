//! Messages on standard input and output.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use lsp_server::Message;

/// Reads ahead without limit, so that what has piled up during a check can be seen at once.
pub struct Inbox(Receiver<Message>);

impl Inbox {
    pub fn open() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new().spawn(move || read_into(&sender))?;
        Ok(Self(receiver))
    }

    /// Waits for a message, and gives all that have come: none, if the `patience` runs out first.
    /// `None` once the editor has gone.
    pub fn next_batch(&self, patience: Option<Duration>) -> Option<Vec<Message>> {
        match self.0.recv_timeout(patience.unwrap_or(Duration::MAX)) {
            Ok(first) => Some(std::iter::once(first).chain(self.0.try_iter()).collect()),
            Err(RecvTimeoutError::Timeout) => Some(Vec::new()),
            Err(RecvTimeoutError::Disconnected) => None,
        }
    }
}

fn read_into(inbox: &Sender<Message>) {
    let mut stdin = io::stdin().lock();
    loop {
        match Message::read(&mut stdin) {
            Ok(Some(message)) => drop(inbox.send(message)),
            // Half a surrogate pair in a buffer is enough for this, and the next edit may mend it.
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                let _ = writeln!(io::stderr(), "mznu: skipped a malformed message");
            }
            Ok(None) | Err(_) => return,
        }
    }
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}
