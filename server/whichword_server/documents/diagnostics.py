"""Findings as diagnostics."""

from lsprotocol import types

from whichword_server.protocol.server import NAME

SEVERITIES = {severity.name.lower(): severity for severity in types.DiagnosticSeverity}


def diagnostic(where: types.Range, message: str, kind: str, severity: str) -> types.Diagnostic:
    return types.Diagnostic(where, message, SEVERITIES[severity], code=kind, source=NAME)
