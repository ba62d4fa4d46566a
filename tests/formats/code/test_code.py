def test_python(check):
    check(
        "python",
        r'''
        #!/usr/bin/then
        """Now and then."""
                   ^^^^
        then = "# then"  # Slower
        then = f(  # then before.
                     ^^^^
            "then",
        )
        query = "\
        then"

        def then():
            """Be quicker
            then ``then``.
            ^^^^

            >>> then()
            then

            Args:
                then (int): Back
                    then.
                    ^^^^

            Example:
                now and then

            :param then: Only then.
                              ^^^^
            """
            # then = soon(then)
            # print("now and then again")
            # noqa: then
        ''',
    )


def test_javascript(check):
    check(
        "javascript",
        r"""
        const then = `// then

        /* then */`, soon = /then\/\/then/;
        /**
         * Be quicker
         * then {@link then}.
           ^^^^
         * @param {then} [then=1] - Back then.
                                         ^^^^
         * @example
         * now and then
         * @returns {then} Only then.
                                ^^^^
         */
        // const then = "now and then again";
        """,
        ["Be quicker then CODE.", "Back then.", "Only then."],
    )


def test_jsx_text_opens_no_string_or_comment(check):
    check(
        "javascript",
        """
        const page = <p>Don't see https://a.test then</p>; // Back then.
                                                 ^^^^              ^^^^
        const word = 'then';
        """,
    )


def test_elixir(check):
    check(
        "elixir",
        '''
        @doc """
        Back then.
             ^^^^
        """
        def soon, do: "then"
        ''',
    )


def test_typescript(check):
    check(
        "typescript",
        """
        // Be quicker
        // then `then`.
           ^^^^
        let then: string = "// then"; /* Back then. */
                                              ^^^^
        """,
        ["Be quicker then CODE.", "Back then."],
    )


def test_rust(check):
    check(
        "rust",
        """
        //! Be quicker
        //! then [`then`].
            ^^^^
        /// # Back then
                   ^^^^
        ///
        /// ~~~
        /// now and then
        /// ~~~
        #[then = "then"]
        fn then<'a>() { r#"// then"#; }
        """,
        ["Be quicker then CODE.", "Back then"],
    )


def test_go(check):
    check(
        "go",
        """
        //go:build then

        // Sow is quicker
        // then this:
           ^^^^
        //
        //	now and then
        var then = `

        // then
        `
        """,
        ["Sow is quicker then this:"],
    )


def test_c(check):
    check(
        "c",
        """
        #include <then.h>
        /* Be quicker
           then before. */
           ^^^^
        #if 0
        now and then
        #endif
        char *then = "/* then */"; // Back then.
                                           ^^^^
        // then(1);
        """,
        ["Be quicker then before.", "Back then."],
    )


def test_cpp(check):
    check(
        "cpp",
        r"""
        /// \brief Be quicker then \p then.
                              ^^^^
        /// \param[in] then Back then.
                                 ^^^^
        /// \code
        /// now and then
        /// \endcode
        auto then = R"(

        // then
        )";
        """,
        ["Be quicker then CODE.", "Back then."],
    )


def test_java(check):
    check(
        "java",
        """
        /**
         * Be <b>quicker</b> then {@code then}.
                             ^^^^
         * <p>So it&#39;s done.
                 ^^^^^^^^
         * <pre>
         * now and then
         * </pre>
         * @throws then Back then.
                             ^^^^
         */
        class Then { String then = "then"; }
        """,
    )


def test_lua(check):
    check(
        "lua",
        """
        --[[ Be quicker

        then before. ]]
        ^^^^
        if a then b = [[

        -- then
        ]] end -- Back then.
                       ^^^^
        -- if a == b then
        """,
    )


def test_ruby(check):
    check(
        "ruby",
        """
        =begin
        Back then.
             ^^^^
        =end
        then_ = <<~TEXT

          # then
        TEXT
        puts "#{then_} # then" # Only then.
                                      ^^^^
        """,
    )


def test_shell(check):
    check(
        "bash",
        """
        # Be quicker
        # then before.
          ^^^^
        if [ $# = 1 ]; then echo "# then"; fi
        cat <<END

        # then
        END
        # echo now and then again
        """,
    )


def test_yaml(check):
    check(
        "yaml",
        """
        # Back then.
               ^^^^
        then: "# then" # Only then.
                              ^^^^
        text: |
          # then
        # note_text: now and then
        """,
    )


def test_toml(check):
    check(
        "toml",
        '''
        # Back then.
               ^^^^
        then = """

        # then
        """
        ''',
    )


def test_other_languages(check):
    check(
        "haskell",
        """
        {- Back then. -}
                ^^^^
        -- | Only then.
                  ^^^^
        x = if a then b else c
        """,
    )


def test_commented_out_block_headers_are_code(check):
    check(
        "python",
        """
        # except errors.Late as then:

        # except (KeyError, ValueError) as then:

        # class then:

        # case then:

        # except when it's late:
                      ^^^^

        # class names come first, then these:
                                  ^^^^
        """,
    )
