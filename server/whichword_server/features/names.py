"""What the actions and commands are called in LSP."""

QUICK_FIX = "quickfix"
FIX_ALL = "source.fixAll.whichword"

FIX_DOCUMENT = "whichword.fixDocument"
FIX_FINDING = "whichword.fixFinding"
IGNORE_OCCURRENCE = "whichword.ignoreOccurrence"
IGNORE_IN_PROJECT = "whichword.ignoreInProject"
IGNORE_FOR_USER = "whichword.ignoreForUser"
IGNORE_PAIR_IN_PROJECT = "whichword.ignorePairInProject"
IGNORE_PAIR_FOR_USER = "whichword.ignorePairForUser"
ADD_WORD = "whichword.addWord"
LIST_IGNORED = "whichword.listIgnored"
UNDO_IGNORE = "whichword.undoIgnore"
STATUS = "whichword.status"
DOWNLOAD_SECOND_OPINION = "whichword.downloadSecondOpinion"
SENSITIVITY = "whichword.sensitivity"
PROOFREAD = "whichword.proofread"
ANSWER_PROOFREADING = "whichword.answerProofreading"
CHECK_WORKSPACE = "whichword.checkWorkspace"
CLEAR_WORKSPACE = "whichword.clearWorkspace"
COMMANDS = [
    FIX_DOCUMENT,
    FIX_FINDING,
    IGNORE_OCCURRENCE,
    IGNORE_IN_PROJECT,
    IGNORE_FOR_USER,
    IGNORE_PAIR_IN_PROJECT,
    IGNORE_PAIR_FOR_USER,
    ADD_WORD,
    LIST_IGNORED,
    UNDO_IGNORE,
    STATUS,
    DOWNLOAD_SECOND_OPINION,
    SENSITIVITY,
    PROOFREAD,
    ANSWER_PROOFREADING,
    CHECK_WORKSPACE,
    CLEAR_WORKSPACE,
]
