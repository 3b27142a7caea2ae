namespace MagicFrames.Reporting;

/// <summary>The style sheets of the HTML report.</summary>
internal static class HtmlStyle
{
    /// <summary>For a page of its own.</summary>
    public const string Page = """
        :root { color-scheme: light dark; }
        body { font: 15px/1.45 system-ui, sans-serif; margin: 1.2em auto; max-width: 72em; padding: 0 1.2em; }
        """;

    /// <summary>For the report itself. It may be inside another's page, so no rule reaches outside it.</summary>
    public const string Section = """
        #captured-frames {
          --mf-line: #8884; --mf-faint: #656d76; --mf-red: #c62828; --mf-name: #0b6578;
          --mf-keyword: #1b4fc4; --mf-string: #94480c; --mf-number: #1a7a44;
          --mf-code: 13px/1.6 ui-monospace, Consolas, Menlo, "DejaVu Sans Mono", monospace;
          margin-bottom: 2em;
        }
        @media (prefers-color-scheme: dark) {
          #captured-frames {
            --mf-faint: #9aa4af; --mf-red: #ff8a80; --mf-name: #7fd4e6;
            --mf-keyword: #8ab4ff; --mf-string: #e8b27d; --mf-number: #8fd9a8;
          }
        }
        #captured-frames h2 { color: inherit; font-size: 1.25em; font-weight: 600; margin: 1em 0 .1em; }
        #captured-frames h2, #captured-frames p, #captured-frames summary { overflow-wrap: anywhere; }
        #captured-frames summary { cursor: pointer; }
        #captured-frames .mf-message { margin: 0 0 .7em; white-space: pre-wrap; }
        #captured-frames .mf-cause {
          background: #e5393518; border-left: 4px solid var(--mf-red); border-radius: 4px;
          font: var(--mf-code); font-size: 17px; font-weight: 600; margin: .7em 0; padding: .45em .8em;
        }
        #captured-frames .mf-frame { border: 1px solid var(--mf-line); border-radius: 6px; margin: .7em 0; }
        #captured-frames .mf-frame > summary { background: #8881; padding: .4em .8em; }
        #captured-frames .mf-place { color: var(--mf-faint); margin-left: .5em; }
        #captured-frames .mf-note { color: var(--mf-faint); font-size: 13px; margin: .4em 1em; }
        #captured-frames pre {
          border-top: 1px solid var(--mf-line); font: var(--mf-code); margin: 0; overflow-x: auto; padding: .4em 0;
          white-space: pre;
        }
        #captured-frames .mf-source > span { display: block; min-width: max-content; padding-right: 1em; }
        #captured-frames .mf-source > span::before {
          color: var(--mf-faint); content: attr(data-line); display: inline-block; margin-right: 1.2em;
          min-width: 3.2em; text-align: right;
        }
        #captured-frames .mf-current { background: #e5393518; }
        #captured-frames mark {
          background: #e5393530; border-bottom: 2px solid var(--mf-red); color: inherit; font-weight: 700;
        }
        #captured-frames .mf-trace { padding: .5em .8em; }
        #captured-frames .mf-values { border-top: 1px solid var(--mf-line); font: var(--mf-code); padding: .4em 1em; }
        #captured-frames .mf-leaf { overflow-wrap: anywhere; padding-left: 1.1em; white-space: pre-wrap; }
        #captured-frames .mf-values summary {
          list-style: none; overflow: hidden; text-overflow: ellipsis; white-space: pre;
        }
        #captured-frames .mf-values summary::before {
          color: var(--mf-faint); content: "\25B8"; display: inline-block; width: 1.1em;
        }
        #captured-frames .mf-values [open] > summary::before { content: "\25BE"; }
        #captured-frames .mf-parts { border-left: 1px solid var(--mf-line); margin-left: .3em; padding-left: 1em; }
        #captured-frames .mf-name { color: var(--mf-name); }
        #captured-frames .mf-named, #captured-frames .mf-null { font-weight: 700; }
        #captured-frames .mf-null { color: var(--mf-red); }
        #captured-frames .mf-keyword { color: var(--mf-keyword); }
        #captured-frames .mf-string { color: var(--mf-string); }
        #captured-frames .mf-number { color: var(--mf-number); }
        #captured-frames .mf-comment, #captured-frames .mf-redacted { color: var(--mf-faint); }
        """;
}
