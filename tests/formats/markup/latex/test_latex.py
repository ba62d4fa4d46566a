def test_a_sentence_is_read_across_commands(check):
    check(
        "latex",
        r"""
        Moss\index{then} is \emph{softer}~then\footnote{Even then.} bark % then
                                          ^^^^               ^^^^
        \cite[then]{then} in caf\'es, \textcolor{then}{$then$} or \verb|then|, 5\% then.
                                                                                   ^^^^
        """,
        ["Even then.", "Moss is softer then bark CODE in cafés, MATH or CODE, 5% then."],
    )


def test_context_stops_at_headings_items_and_cells(check):
    check(
        "latex",
        r"""
        \section*[then]{Now and then}\label{then}
                                ^^^^
        \begin{itemize}[then]
        \item one \item[then] two
                        ^^^^
        \end{itemize}
        \begin{tabular}{ll}
        high & \multicolumn{1}{c}{low} \\[2pt]
        then & now
        ^^^^
        \end{tabular}
        \includegraphics[then]{then}\caption{Back then}
                                                  ^^^^
        """,
        ["Now and then", "one", "then", "two", "high", "low", "then", "now", "Back then"],
    )


def test_code_math_and_definitions_are_skipped(check):
    check(
        "latex",
        r"""
        \usepackage[then]{then}
        \newcommand{\then}[1]{now and then again

        then}
        \def\soon#1{now and then again}
        \lstnewenvironment{snippet}{}{}
        \begin{snippet}
        then

        then
        \end{snippet}
        \begin{minted}{sh}
        then
        \end{minted}
        \begin{align*} then \end{align*} \[ then \] $$then$$ \(then\)
        \iffalse then \fi \lstinline!then! \mintinline{sh}{then} {\tt then} \texttt{then}
        \url{a%then} \href{a%then}{just then} \code{now and then again}
                                        ^^^^
        """,
    )


def test_unknown_commands_are_judged_by_their_arguments(check):
    check(
        "latex",
        r"""
        \begin{theorem}[Now and then again]
                                ^^^^
        The \tool{} is \stress{far safer then mine} for \key{then}.
                                         ^^^^
        \end{theorem}
        """,
        ["Now and then again", "The CODE is far safer then mine for CODE."],
    )


def test_quotes_and_escapes(check):
    check(
        "latex",
        r"""
        ``So it\textquotesingle s'' --- it\'s
             ^^^^^^^^^^^^^^^^^^^^       ^^^^^
        """,
    )


def test_half_typed_markup(check):
    check(
        "latex",
        r"""
        A price of $5 and then \textbf{more
                          ^^^^

        \ref{then and then
                      ^^^^

        \begin{verbatim}
        then

        Back then.
             ^^^^
        """,
    )
