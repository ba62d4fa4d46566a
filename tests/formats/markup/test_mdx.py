def test_scripts_and_props_are_skipped(check):
    check(
        "mdx",
        """
        import { then } from "then"
        export const meta = {

          then: "then",
        }

        <Tabs group="then" values={[
          { then: a > b },

        ]}>
            <Tab>
                Bees {then({ a: "}" })} are <Link to="then">busier</Link>
                then <Icon /> or `<then>` {/* then */}
                ^^^^

                ```js
                then

                ```
            </Tab>
        </Tabs>

        <img alt="back then" />
                       ^^^^
        """,
        ["Bees CODE are busier then CODE or CODE", "back then"],
    )


def test_half_typed_jsx(check):
    check(
        "mdx",
        """
        A brace { and then a < sign.
                      ^^^^

        <Note title="

        Back then.
             ^^^^
        """,
    )
