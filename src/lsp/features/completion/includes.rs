//! The files that an include can name.

use std::path::{Path, PathBuf};

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind};

use super::context::Context;
use super::offer::offer;
use crate::lsp::documents::Documents;
use crate::lsp::view::View;
use crate::lsp::{library, neighbours};
use crate::program::UNITS_FILE;

/// The user's files and folders within the folder typed so far, and then the library's files.
pub fn offers(view: View<'_>, documents: &Documents, context: &Context<'_>) -> Vec<CompletionItem> {
    let typed = view.text(context.word);
    let typed_folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
    let own_path = &view.source().path;
    let bases = own_path.parent().into_iter().chain(documents.search_folders().iter().map(PathBuf::as_path));
    let entries = bases.flat_map(|base| neighbours::entries(&base.join(typed_folder)));
    let mut offers: Vec<_> = entries.filter(|it| it != own_path).filter_map(|it| of_entry(typed_folder, &it)).collect();
    offers.push(offer(UNITS_FILE, Kind::File, "the standard units"));
    offers.extend(
        std::iter::once("globals.mzn").chain(library::files()).map(|it| offer(it, Kind::File, "MiniZinc's library")),
    );
    offers.retain(|offer| offer.label.starts_with(typed_folder));
    offers
}

fn of_entry(typed_folder: &str, entry: &Path) -> Option<CompletionItem> {
    let name = entry.file_name()?.to_str().filter(|name| !name.contains(char::is_control))?;
    let label = format!("{typed_folder}{}", name.replace('\\', r"\\").replace('"', "\\\""));
    if entry.is_dir() {
        return Some(offer(&format!("{label}/"), Kind::Folder, ""));
    }
    (name.ends_with(".mzn") || name.ends_with(".dzn")).then(|| offer(&label, Kind::File, ""))
}
