//! A `break` outside any loop, which is meant to leave the function.

use super::site::Site;
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::semantic::MisplacedStatement;
use crate::lex::TokenKind::{Break, For, Switch, While};

pub(super) fn as_return(site: &Site) -> Option<Mistake> {
    if !site.is::<MisplacedStatement>() || site.kind(site.at) != Break {
        return None;
    }
    // After a loop, it is likelier that the loop's braces are wrong.
    let block = site.opener(site.at)?;
    if site
        .outermost(block + 1)
        .take_while(|&at| at < site.at)
        .any(|at| matches!(site.kind(at), For | While | Switch))
    {
        return None;
    }
    let meant = match site.result_type()?.as_str() {
        "void" => "return",
        "int" => "return 0",
        _ => return None,
    };
    let description = format!("leave the function with `{meant}`");
    Some(site.as_reported()?.guess(description, [site.replace(site.at, meant)]).proof(Proof::Checks))
}
