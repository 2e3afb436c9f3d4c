using System.Buffers;
using System.Text;

namespace ShelterNet.Files.Tables;

/// <summary>
/// Joins kana and Latin letters to the marks that macOS saves apart from them, as NFC would with ICU.
/// </summary>
internal static class CombiningMarks
{
    private static readonly Dictionary<char, (string Bare, string Marked)> Letters = new()
    {
        ['\u0300'] = ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ['\u0301'] = ("ACEINORSUYZaceinorsuyz", "ÁĆÉÍŃÓŔŚÚÝŹáćéíńóŕśúýź"),
        ['\u0302'] = ("ACEIOSUYaceiosuy", "ÂĈÊÎÔŜÛŶâĉêîôŝûŷ"),
        ['\u0303'] = ("AINOUainou", "ÃĨÑÕŨãĩñõũ"),
        ['\u0304'] = ("AEIOUaeiou", "ĀĒĪŌŪāēīōū"),
        ['\u0308'] = ("AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"),
        ['\u030A'] = ("AUau", "ÅŮåů"),
        ['\u030C'] = ("CENRSZcenrsz", "ČĚŇŘŠŽčěňřšž"),
        ['\u0327'] = ("CNRScnrs", "ÇŅŖŞçņŗş"),
        ['\u3099'] = (
            "うかきくけこさしすせそたちつてとはひふへほウカキクケコサシスセソタチツテトハヒフヘホ",
            "ゔがぎぐげござじずぜぞだぢづでどばびぶべぼヴガギグゲゴザジズゼゾダヂヅデドバビブベボ"),
        ['\u309A'] = (
            "はひふへほハヒフヘホ",
            "ぱぴぷぺぽパピプペポ"),
    };

    private static readonly SearchValues<char> Marks = SearchValues.Create([.. Letters.Keys]);

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAny(Marks))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (composed.Length > 0 && Letters.TryGetValue(c, out (string Bare, string Marked) letters)
                && letters.Bare.IndexOf(composed[^1]) is >= 0 and int place)
            {
                composed[^1] = letters.Marked[place];
            }
            else
            {
                composed.Append(c);
            }
        }

        return composed.ToString();
    }
}
