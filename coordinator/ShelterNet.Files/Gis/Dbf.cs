using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Gis;

/// <summary>
/// A shapefile's table of attributes, with every value as the text that it is stored as. NetTopologySuite's reader
/// refuses a whole file for one number or date that does not fit its declared type, and does not notice a short one.
/// </summary>
internal sealed class Dbf : IFeatureSource
{
    private const int DescriptorBytes = 32;
    private const int NameBytes = 11;

    private readonly byte[] _bytes;
    private readonly int _headerBytes;
    private readonly int _recordBytes;
    private readonly List<(string Name, int Offset, int Length, bool IsNumber)> _fields = [];
    private readonly Encoding _encoding;

    public Dbf(InputFile file, WarningLog warnings)
    {
        _bytes = Is(file) ? file.Bytes : throw file.Error(Refusal.DamagedShapefile);
        Count = BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(4));
        _headerBytes = BinaryPrimitives.ReadUInt16LittleEndian(_bytes.AsSpan(8));
        _recordBytes = BinaryPrimitives.ReadUInt16LittleEndian(_bytes.AsSpan(10));
        if (Count < 0 || _headerBytes + ((long)Count * _recordBytes) > _bytes.Length)
        {
            throw file.Error(Refusal.DamagedShapefile);
        }

        int offset = 1;
        int lastAt = _headerBytes - DescriptorBytes;
        for (int at = DescriptorBytes; at <= lastAt && _bytes[at] != '\r'; at += DescriptorBytes)
        {
            _fields.Add(("", offset, _bytes[at + 16], (char)_bytes[at + NameBytes] is 'N' or 'F'));
            offset += _bytes[at + 16];
        }

        _encoding = offset <= _recordBytes ? EncodingOf(file, warnings) : throw file.Error(Refusal.DamagedShapefile);
        for (int field = 0; field < _fields.Count; field++)
        {
            _fields[field] = _fields[field] with { Name = Text(NameOf(field)) };
        }
    }

    public int Count { get; }

    public string Format => $"dBASE, {EncodingName}";

    public string EncodingName => Encodings.NameOf(_encoding);

    /// <summary>A version, then the date of the last change. No text starts with such bytes.</summary>
    public static bool Is(InputFile file) =>
        file.Bytes is [3 or 4 or 0x30 or 0x83 or 0x8B, _, <= 12, <= 31, _, _, _, 0, ..]
        && file.Bytes.Length > DescriptorBytes
        && file.Bytes.AsSpan(12, 2) is [0, 0];

    public void ForEach(Action<Feature> read)
    {
        for (int record = 0; record < Count; record++)
        {
            if (Record(record) is { } properties)
            {
                read(new Feature(record + 1, properties, null));
            }
        }
    }

    /// <summary>Null for a record that is marked as deleted.</summary>
    public List<(string, string)>? Record(int record)
    {
        if (_bytes[_headerBytes + (record * _recordBytes)] == '*')
        {
            return null;
        }

        var properties = new List<(string, string)>(_fields.Count);
        for (int field = 0; field < _fields.Count; field++)
        {
            string text = Text(ValueOf(record, field));
            properties.Add((_fields[field].Name, _fields[field].IsNumber ? Shortest(text) : text));
        }

        return properties;
    }

    /// <summary>Numbers are padded to their field's decimals, and asterisks stand for none.</summary>
    private static string Shortest(string number) =>
        number.Contains('.') && !number.AsSpan().ContainsAny('e', 'E')
            ? number.TrimEnd('0').TrimEnd('.')
            : number.Trim('*');

    private ReadOnlySpan<byte> NameOf(int field) => UpToZero(_bytes.AsSpan((field + 1) * DescriptorBytes, NameBytes));

    private ReadOnlySpan<byte> ValueOf(int record, int field) =>
        UpToZero(_bytes.AsSpan(_headerBytes + (record * _recordBytes) + _fields[field].Offset, _fields[field].Length));

    private static ReadOnlySpan<byte> UpToZero(ReadOnlySpan<byte> bytes) =>
        (bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes).Trim((byte)' ');

    private string Text(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) ? Encoding.ASCII.GetString(bytes) : Decode(_encoding, bytes) ?? "\uFFFD";

    /// <summary>Fields are cut at a number of bytes, often inside a character, and that part is dropped.</summary>
    private static string? Decode(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            Span<char> text = stackalloc char[byte.MaxValue + 1];
            return new string(text[..encoding.GetDecoder().GetChars(bytes, text, flush: false)]);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>A .cpg is often missing or wrong, so it is believed only if the text decodes in it.</summary>
    private Encoding EncodingOf(InputFile file, WarningLog warnings)
    {
        List<byte[]> samples = Samples();
        Encoding utf8 = Encodings.Named("utf-8");
        if (Fits(utf8) && (samples.Count == 0 || samples.Exists(sample => Utf8.IsValid(sample))))
        {
            return utf8;
        }

        if (file.EncodingName is { } name)
        {
            return Fits(Encodings.Named(name)) ? Encodings.Named(name) : throw file.Error(Refusal.NotInEncoding, name);
        }

        string? cpg = file.Sidecar?.Invoke(".cpg") is { } beside ? Encoding.UTF8.GetString(beside.Bytes) : null;
        Encoding? stated = cpg is null ? null : Encodings.Find(cpg);
        if (stated is { IsSingleByte: false } && Fits(stated))
        {
            return stated;
        }

        // Any bytes decode in a Western code page, which is also what many programs write by default.
        IEnumerable<byte[]> whole = samples.Select(sample =>
            Decode(Encodings.Cp932, sample) is { } text ? Encodings.Cp932Bytes(text) : sample);
        Encoding guess = TextDecoding.GuessJapanese([.. whole.SelectMany(sample => sample.Append((byte)'\n'))])
            ?? (stated is { IsSingleByte: true } ? stated : throw file.Error(Refusal.UnknownDbfEncoding));
        if (stated is not null && stated.CodePage != guess.CodePage)
        {
            warnings.Add(null, Notice.WrongCpg, Encodings.NameOf(stated), Encodings.NameOf(guess));
        }

        return guess;

        bool Fits(Encoding encoding) => samples.TrueForAll(sample => Decode(encoding, sample) is not null);
    }

    /// <summary>The first names and values that are not ASCII.</summary>
    private List<byte[]> Samples()
    {
        const int Most = 2000;
        var samples = new List<byte[]>();
        for (int record = -1; record < Count && samples.Count < Most; record++)
        {
            for (int field = 0; field < _fields.Count; field++)
            {
                ReadOnlySpan<byte> text = record < 0 ? NameOf(field) : ValueOf(record, field);
                if (!Ascii.IsValid(text))
                {
                    samples.Add(text.ToArray());
                }
            }
        }

        return samples;
    }
}
