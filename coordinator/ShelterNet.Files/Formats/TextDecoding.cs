using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>Tells a text file's encoding from its bytes, unless the user or the file names it.</summary>
internal static partial class TextDecoding
{
    private const int SniffedBytes = 4096;

    /// <summary>How much text decides which language it is.</summary>
    private const int SampleBytes = 1 << 20;

    /// <summary>The text in UTF-8 with no byte-order mark, and the name of the encoding that it came in.</summary>
    public static (ArraySegment<byte> Utf8, string Encoding) ToUtf8(InputFile file, WarningLog warnings)
    {
        var bytes = new ArraySegment<byte>(file.Bytes);
        while (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        if (Utf16Of(bytes) is { } utf16)
        {
            return Transcode(utf16, bytes) is { } wide && !wide.AsSpan().Contains((byte)0)
                ? (wide[^wide.AsSpan().TrimStart(Encoding.UTF8.Preamble).Length..], "UTF-16")
                : throw file.Error(Refusal.NotText);
        }

        Encoding? named = file.EncodingName is { } name ? Encodings.Named(name) : null;
        if (Utf8.IsValid(bytes) && (named is null || !Ascii.IsValid(bytes)))
        {
            // One option covers all of a command's files, and text in another encoding is hardly ever valid UTF-8.
            if (named is not (null or UTF8Encoding))
            {
                warnings.Add(null, Notice.PlainlyUtf8, file.EncodingName);
            }

            return (bytes, "UTF-8");
        }

        if ((named ?? Declared(bytes)) is { } stated)
        {
            string statedName = Encodings.NameOf(stated);
            return (Transcode(stated, bytes) ?? throw file.Error(Refusal.NotInEncoding, statedName), statedName);
        }

        if (bytes.Offset > 0 || GuessJapanese(bytes) is not { } guess || Transcode(guess, bytes) is not { } utf8)
        {
            throw file.Error(Refusal.NotText);
        }

        if (guess == Encodings.EucJp)
        {
            warnings.Add(null, Notice.RareEncoding);
        }

        return (utf8, Encodings.NameOf(guess));
    }

    /// <summary>CP932 or EUC-JP, where the text is Japanese in it. Korean and Chinese decode in both too.</summary>
    public static Encoding? GuessJapanese(ReadOnlySpan<byte> bytes)
    {
        // Japanese in CP932 nearly always has bytes in these ranges, and EUC-JP hardly any.
        bool mayBeEuc = !bytes.ContainsAnyInRange((byte)0x80, (byte)0x8D)
            && !bytes.ContainsAnyInRange((byte)0x90, (byte)0xA0);
        int start = Math.Max(0, bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) - 1);
        ReadOnlySpan<byte> sample = bytes.Slice(start, Math.Min(SampleBytes, bytes.Length - start));
        if (Sample(Encodings.Cp932, sample) is { } text && Japanese().IsMatch(text))
        {
            int halfWidth = text.Count(c => c is >= '\uFF61' and <= '\uFF9F');
            bool fewHalfWidth = halfWidth * 4 < text.Count(c => !char.IsAscii(c));
            if (mayBeEuc ? halfWidth == 0 : fewHalfWidth || JapaneseWord().IsMatch(text))
            {
                return Encodings.Cp932;
            }
        }

        return mayBeEuc && JapaneseWord().IsMatch(Sample(Encodings.EucJp, sample) ?? "") ? Encodings.EucJp : null;
    }

    private static string? Sample(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            char[] text = new char[bytes.Length + 1];
            return new string(text, 0, encoding.GetDecoder().GetChars(bytes, text, flush: false));
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static Encoding? Declared(ReadOnlySpan<byte> bytes) =>
        XmlDeclaration().Match(Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, 100)])) is { Success: true } xml
        && Encodings.Find(xml.Groups[1].Value) is { } declared and not UTF8Encoding
            ? declared
            : null;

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
        return bigEndian is { } big ? new UnicodeEncoding(big, byteOrderMark: false, throwOnInvalidBytes: true) : null;
    }

    /// <summary>Null where the bytes are not in this encoding. The text is never held whole as UTF-16.</summary>
    private static ArraySegment<byte>? Transcode(Encoding encoding, ArraySegment<byte> bytes)
    {
        try
        {
            using var source = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
            using Stream utf8 = Encoding.CreateTranscodingStream(source, encoding, new UTF8Encoding(false));
            using var result = new MemoryStream(bytes.Count + (bytes.Count / 2));
            utf8.CopyTo(result);
            return new ArraySegment<byte>(result.GetBuffer(), 0, (int)result.Length);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>An accented Latin letter decodes as one stray Japanese character, mostly inside a word.</summary>
    [GeneratedRegex(
        @"[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF9F]{2}|(?<![a-z])[\u2010-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E](?![a-z])")]
    private static partial Regex Japanese();

    [GeneratedRegex(@"[\u3041-\u30FC]{3}|名称|名前|避難|施設|緯度|住所|所在|学校|公民館|会館|公園|体育|人口|人数|収容|定員|距離|世帯|道路|浸水")]
    private static partial Regex JapaneseWord();

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
