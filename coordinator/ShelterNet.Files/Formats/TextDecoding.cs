using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Formats;

/// <summary>Tells a text file's encoding from its bytes.</summary>
internal static partial class TextDecoding
{
    /// <summary>Korean and Chinese text can pass for this encoding, so it is only a guess.</summary>
    public const string EucJpName = "EUC-JP";

    private const int SniffedBytes = 4096;
    private const int Cp932 = 932;
    private const int EucJp = 51932;

    /// <summary>The file's text in UTF-8 with no byte-order mark, and the name of the encoding that it came in.</summary>
    public static (ArraySegment<byte> Utf8, string Encoding) ToUtf8(InputFile file)
    {
        var bytes = new ArraySegment<byte>(file.Bytes);
        while (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        if (Utf16Of(bytes) is { } utf16)
        {
            return Decode(utf16, bytes) is { } wide && !wide.Span.Contains('\0') ? (Encode(wide.Span.TrimStart('\uFEFF')), "UTF-16") : throw NotText(file);
        }

        if (Utf8.IsValid(bytes))
        {
            return (bytes, "UTF-8");
        }

        // Japanese in CP932 nearly always has bytes in this range, and EUC-JP hardly any. Each decodes as the other, to nonsense.
        bool mayBeEuc = !bytes.AsSpan().ContainsAnyInRange((byte)0x80, (byte)0x8D) && !bytes.AsSpan().ContainsAnyInRange((byte)0x90, (byte)0xA0);
        foreach (int codePage in mayBeEuc ? [Cp932, EucJp] : (int[])[Cp932])
        {
            Encoding legacy = CodePagesEncodingProvider.Instance.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!;
            if (bytes.Offset == 0 && Decode(legacy, bytes) is { } text && LooksJapanese(text.Span, mayBeEuc && codePage == Cp932))
            {
                return (Encode(text.Span), codePage == Cp932 ? "CP932" : EucJpName);
            }
        }

        throw NotText(file);
    }

    private static bool LooksJapanese(ReadOnlySpan<char> text, bool doubtful) =>
        doubtful ? !text.ContainsAnyInRange('\uFF61', '\uFF9F') && Japanese().IsMatch(text) : Japanese().IsMatch(text);

    private static UnicodeEncoding? Utf16Of(ReadOnlySpan<byte> bytes)
    {
        int firstZero = bytes[..Math.Min(bytes.Length, SniffedBytes)].IndexOf((byte)0);
        bool? bigEndian = bytes switch
        {
            [0xFF, 0xFE, ..] => false,
            [0xFE, 0xFF, ..] => true,
            _ when firstZero < 0 => null,

            // UTF-16 that passes for UTF-8 is half zeros. A few are strays in a cell.
            _ when bytes.Count((byte)0) < bytes.Length / 20 && Utf8.IsValid(bytes) => null,
            _ => MemoryMarshal.Cast<byte, ushort>(bytes).IndexOfAny<ushort>(0x000A, 0x000D) < 0,
        };
        return bigEndian is null ? null : new UnicodeEncoding(bigEndian.Value, byteOrderMark: false, throwOnInvalidBytes: true);
    }

    private static Memory<char>? Decode(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            // Counting the characters first would take as long as decoding them.
            char[] text = GC.AllocateUninitializedArray<char>(encoding.GetMaxCharCount(bytes.Length));
            return text.AsMemory(0, encoding.GetChars(bytes, text));
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static byte[] Encode(ReadOnlySpan<char> text)
    {
        byte[] utf8 = GC.AllocateUninitializedArray<byte>(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, utf8);
        return utf8;
    }

    private static InputException NotText(InputFile file) =>
        file.Error(Refusal.NotText);

    /// <summary>An accented Latin letter decodes as one stray Japanese character, mostly inside a word.</summary>
    [GeneratedRegex(@"[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF9F]{2}|(?<![a-z])[\u2010-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E](?![a-z])")]
    private static partial Regex Japanese();
}
