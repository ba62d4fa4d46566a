def test_a_sentence_is_read_across_inline_markup(check):
    check(
        "rst",
        """
        Ferns [#then]_ are *older*
        then ``then``, :func:`then`, :math:`then`, |then|, `then`,
        ^^^^
        `just then <then.html>`_ or :ref:`so then <then>` or `by then`_.
              ^^^^                           ^^^^
        """,
        ["Ferns are older then CODE, CODE, MATH, CODE, CODE, just then or so then or by then."],
    )


def test_context_stops_at_titles_items_and_definitions(check):
    check(
        "rst",
        """
        Tides
        =====
        - ebb and
          then flow
          ^^^^
        - slack

        term
           its meaning

        :param then: now and
            then
            ^^^^
        :type then: then
        """,
        ["Tides", "ebb and then flow", "slack", "term", "its meaning", "now and then"],
    )


def test_literal_blocks_and_comments_are_skipped(check):
    check(
        "rst",
        """
        Back then::
             ^^^^

            then

              then

        - An item::

              then

          and then
              ^^^^

        .. code-block:: then
           :caption: Just then
                          ^^^^

           then

        .. then
           then

        .. _then: then

        >>> then
        then

        .. math:: then

        Last then.
             ^^^^
        """,
    )


def test_directives_with_prose(check):
    check(
        "rst",
        """
        .. note:: Now and
           then.
           ^^^^

           Again then::
                 ^^^^

              then

        .. figure:: then.png
           :name: then
           :alt: Just then
                      ^^^^

           Back then.
                ^^^^

        .. py:function:: then(then)

           Only then.
                ^^^^

        .. [1] Even
           then.
           ^^^^
        """,
    )


def test_tables(check):
    check(
        "rst",
        """
        +--------+------+
        | softer | high |
        | then   | tide |
          ^^^^
        +========+======+
        | one wide cell |
        +---------------+

        =====  ======
        ebb    sooner
               then
               ^^^^
        flow   ``x``
        =====  ======
        """,
        ["softer then", "high tide", "one wide cell", "ebb", "sooner then", "flow"],
    )
