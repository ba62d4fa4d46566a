"""What the formats are built from: drafts, lines, inline rules and lexing."""
