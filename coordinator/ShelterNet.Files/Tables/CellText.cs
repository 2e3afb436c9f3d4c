using System.Buffers;
using System.Text;

namespace ShelterNet.Files.Tables;

/// <summary>Evens out the ways in which the same text is typed. Unicode normalisation needs ICU, which the program runs without.</summary>
internal static class CellText
{
    private const int MostQuoted = 60;
    private const string WideKana = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

    private static readonly SearchValues<char> Untidy =
        SearchValues.Create([.. Enumerable.Range(0, 0xA1).Select(code => (char)code).Where(char.IsControl), '\u00A0', '\u200B', '\uFEFF', '\u2028']);

    /// <summary>On one line, with no invisible characters and no space at the ends.</summary>
    public static string Tidy(string cell) =>
        cell is [> ' ' and <= '~' or '○'] ? cell : CombiningMarks.Compose(OnOneLine(cell));

    private static string OnOneLine(string cell) => cell.AsSpan().ContainsAny(Untidy)
        ? string.Join(' ', string.Concat(cell.Where(c => c is not ('\u200B' or '\uFEFF')).Select(c => Untidy.Contains(c) ? '\n' : c))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        : cell.Trim();

    /// <summary>Full-width letters, digits and signs become ASCII, and half-width kana full-width.</summary>
    public static string Fold(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u2009', '\u3000') && !text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF9F'))
        {
            return text;
        }

        var folded = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            char last = folded.Length > 0 ? folded[^1] : ' ';
            if (c is 'ﾞ' or 'ﾟ' && (c == 'ﾞ' ? "ウカキクケコサシスセソタチツテトハヒフヘホ" : "ハヒフヘホ").Contains(last))
            {
                folded[^1] = last == 'ウ' ? 'ヴ' : (char)(last + (c == 'ﾞ' ? 1 : 2));
                continue;
            }

            folded.Append(c switch
            {
                >= '！' and <= '～' => (char)(c - '！' + '!'),
                >= '｡' and <= 'ﾟ' => WideKana[c - '｡'],
                '\u3000' or '\u2009' or '\u202F' => ' ',
                '−' or '‐' or '–' or '—' or '―' => '-',
                _ => c,
            });
        }

        return folded.ToString();
    }

    /// <summary>Lower-case letters and digits alone, for comparing headers and names.</summary>
    public static string Key(string text)
    {
        char[] key = Fold(text).ToLowerInvariant().ToCharArray();
        int length = 0;
        foreach (char c in key)
        {
            key[length] = c;
            length += char.IsLetterOrDigit(c) || char.IsSurrogate(c) ? 1 : 0;
        }

        return new string(key, 0, length);
    }

    /// <summary>For a message.</summary>
    public static string Quote(string text) => text.Length <= MostQuoted ? $"\"{Tidy(text)}\"" : $"\"{Tidy(text[..MostQuoted])}…\"";
}
