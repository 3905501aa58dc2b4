//! The signatures of the call that is being typed, with their units. The call does not parse yet, so tokens find it.

use std::ops::Range;

use gen_lsp_types::{
    ActiveParameter, Documentation, ParameterInformation, ParameterInformationLabel, SignatureHelp,
    SignatureHelpParams, SignatureInformation,
};

use super::comments::documentation;
use super::inferred::signature;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::lsp::{lexical, library};
use crate::syntax::{Token, TokenKind, Tokens, unquoted};

pub fn signature_help(workspace: &Workspace, params: &SignatureHelpParams) -> Option<SignatureHelp> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let text = view.source().text();
    let calls = open_calls(text, lexical::item_around(text, offset).start..offset);
    let known = calls.into_iter().rev().map(|(name, argument)| (signatures(view, name), argument));
    let (signatures, argument) = known.into_iter().find(|(signatures, _)| !signatures.is_empty())?;
    let takes_it = |it: &SignatureInformation| it.parameters.as_ref().is_some_and(|all| all.len() > argument);
    let active_signature = signatures.iter().position(takes_it).map(|position| position as u32);
    Some(SignatureHelp { signatures, active_signature, active_parameter: Some(ActiveParameter::Int(argument as u32)) })
}

/// Each call that is open at the end of the range, the innermost last, with the number of its finished arguments.
fn open_calls(text: &str, range: Range<usize>) -> Vec<(&str, usize)> {
    let mut open: Vec<Option<(&str, usize)>> = Vec::new();
    let mut previous: Option<Token> = None;
    for token in Tokens::code(text, range) {
        match (token.nesting(), open.last_mut()) {
            (1, _) => {
                let callee = previous.filter(|name| name.kind == TokenKind::Word && token.is(b'('));
                open.push(callee.map(|name| (unquoted(&text[name.range()]), 0)));
            }
            (-1, _) => drop(open.pop()),
            (_, Some(Some((_, arguments)))) if token.is(b',') => *arguments += 1,
            _ => {}
        }
        previous = Some(token);
    }
    open.into_iter().flatten().collect()
}

/// The model's own, and then the library's.
fn signatures(view: View<'_>, name: &str) -> Vec<SignatureInformation> {
    let overloads = view.tree.symbols.get(name).map_or(&[][..], |name| view.program.overloads(name));
    let own = overloads.iter().filter(|&&function| !view.program.is_library(function));
    let own = own.map(|&it| information(&signature(view, it), &documentation(view, view.tree[it].name.span)));
    own.chain(library::signatures(name).map(|header| information(header, &[]))).collect()
}

fn information(header: &str, paragraphs: &[String]) -> SignatureInformation {
    let label = on_one_line(header);
    let units_before = |offset: usize| label[..offset].encode_utf16().count() as u32;
    let parameter = |range: Range<usize>| ParameterInformation {
        label: ParameterInformationLabel::Tuple((units_before(range.start), units_before(range.end))),
        documentation: None,
    };
    let parameters = Some(parameters(&label).into_iter().map(parameter).collect());
    let documentation = (!paragraphs.is_empty()).then(|| Documentation::String(paragraphs.join("\n\n")));
    SignatureInformation { label, documentation, parameters, active_parameter: None }
}

/// Without its comments, too.
fn on_one_line(code: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in Tokens::code(code, 0..code.len()) {
        if token.start > end && !line.ends_with('(') && !token.is(b')') {
            line.push(' ');
        }
        line += &code[token.range()];
        end = token.end;
    }
    line
}

/// They are in the last of the outermost brackets, since the result's type may have some too.
fn parameters(header: &str) -> Vec<Range<usize>> {
    let (mut parameters, mut depth, mut start) = (Vec::new(), 0, None);
    for token in Tokens::code(header, 0..header.len()) {
        depth += token.nesting();
        match (depth, token.kind) {
            (1, TokenKind::Symbol(b'(' | b'[')) => parameters.clear(),
            (1, TokenKind::Symbol(b',')) | (0, _) => parameters.extend(start.take().map(|start| start..token.start)),
            _ => start = start.or(Some(token.start)),
        }
    }
    parameters
}
