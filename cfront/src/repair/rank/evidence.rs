//! What the maker of a proposal knows of it. Each piece is a feature together with the proposal's action.

use super::named;

named! {
    enum Evidence {
        // A lone brace.
        CloseAfterStrays = "}-after-strays",
        CloseBeforeInnerLine = "}-before-inner-line",
        CloseAfterOuterLine = "}-after-outer-line",
        CloseWithinLine = "}-within-line",
        CloseOnLineOfOpen = "}-on-line-of-{",
        OpenBeforeStrays = "{-before-strays",
        OpenAfterMisalignedHead = "{-after-misaligned-head",
        OpenBeforeOuterLine = "{-before-outer-line",
        OpenWithinLine = "{-within-line",
        OpenOnLineOfClose = "{-on-line-of-}",
        BracePlanned = "brace-planned",
        BraceUnplanned = "brace-unplanned",
        BraceOfSeveral = "brace-of-several",
        BraceMisfit = "brace-misfit",
        BraceByLayout = "brace-by-layout",
        BraceByScopes = "brace-by-scopes",

        // A comment that starts wrongly.
        Code = "code",

        // A new or changed declaration.
        Parameter = "parameter",
        Array = "array",
        Counter = "counter",
        LogUses = "log-uses",
        InPlace = "in-place",
        DeclarationsBetween = "declarations-between",
        ToAList = "to-a-list",
        BesideOthers = "beside-others",
        Int = "int",
        Float = "float",
        Double = "double",
        Char = "char",
        Long = "long",
        OtherType = "other-type",
        Unassigned = "unassigned",

        // Leaving something out.
        Earlier = "earlier",
        Later = "later",
        UsedBetween = "used-between",
        Repeated = "repeated",

        // Removals, joins, respellings and splits.
        Words = "words",
        Names = "names",
        Name = "name",
        Slips = "slips",
        SlipsPerLetter = "slips-per-letter",
        Short = "short",
        Strangers = "strangers",
        Dot = "dot",
        Number = "number",

        // A literal for a name.
        Text = "text",
        Zero = "zero",
        Compared = "compared",
        AmongCharacters = "among-characters",
        EndOfAlphabet = "end-of-alphabet",
        OnlyUse = "only-use",
        Character = "character",

        // Another name.
        OtherCase = "other-case",
        OneSlip = "one-slip",
        OneSlipInShort = "one-slip-in-short",
        MoreSlips = "more-slips",
        SameStart = "same-start",
        OtherLetter = "other-letter",
        Unlike = "unlike",
        Declaration = "declaration",
        DeclarationLogUses = "declaration-log-uses",
        Keyword = "keyword",
        FromElsewhere = "from-elsewhere",
        OtherwiseUnused = "otherwise-unused",
        LogDistance = "log-distance",
        BesideItself = "beside-itself",
        SameLeft = "same-left",
        SameRight = "same-right",
        SameSecondLeft = "same-second-left",

        // Another reading of the quotes.
        OpensWrongly = "opens-wrongly",
        Opens = "opens",
        OpensAtPercent = "opens-at-percent",
        Closes = "closes",
        TurnsSlash = "turns-slash",
        Escapes = "escapes",
        LeavesOddQuotes = "leaves-odd-quotes",
        Drops = "drops",
        Moves = "moves",
        TakesInWords = "takes-in-words",
        TakesInEscape = "takes-in-escape",
        MovesBack = "moves-back",
        HoldsCode = "holds-code",
        HoldsOpenBracket = "holds-open-bracket",
        MiscountsArguments = "miscounts-arguments",
        EndsInEscape = "ends-in-escape",
        EndsLine = "ends-line",
        ClosesCharacter = "closes-character",
        Removes = "removes",
        OpensCharacter = "opens-character",
        WrapsEscape = "wraps-escape",
        WrapsCharacter = "wraps-character",
    }
}
