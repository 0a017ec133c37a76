//! Faults between the files of one program, which `--link` finds.

kinds! {
    UndefinedName { name, reason } = "undefined-reference", Error, "`{name}` is used, but {reason}";
    UnresolvedName { name, reason } = "unresolved-reference", Warning("unresolved-reference"), "`{name}` is used, but {reason}";
    DefinedTwice { name } = "multiple-definition", Error, "`{name}` is defined in more than one file";
    PerhapsDefinedTwice { name } = "rival-definition", Warning("rival-definition"), "`{name}` is defined in more than one file, so these cannot be linked together";
    DeclarationMismatch { name, difference } = "declaration-mismatch", Error, "`{name}` does not match its definition: {difference}";
    DeclarationDiffers { name, difference } = "declaration-differs", Warning("lto-type-mismatch"), "`{name}` differs from its definition: {difference}";
    LayoutMismatch { record, name, difference } = "layout-mismatch", Error, "`{record}` has two layouts, and `{name}` passes it between them: {difference}";
    LayoutDiffers { record, name, difference } = "layout-differs", Warning("odr"), "`{record}` has two definitions, and `{name}` leads from one to the other: {difference}";
    UnusedExternal { name } = "unused-external", Optional("unused-external"), "nothing in the program uses `{name}`";
    CouldBeStatic { name } = "could-be-static", Optional("could-be-static"), "only this file uses `{name}`, so it could be `static`";
}
