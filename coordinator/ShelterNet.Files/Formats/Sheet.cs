using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Formats;

/// <summary>One way to see a file as rows of cells: a workbook's sheet, or text split at one separator.</summary>
/// <param name="Format">For people, such as "CSV, CP932".</param>
/// <param name="Lines">Read anew each time that it is enumerated.</param>
internal sealed record Sheet(string Format, IEnumerable<Line> Lines)
{
    /// <summary>Set for a workbook's sheets.</summary>
    public string? Name { get; init; }

    /// <summary>Set for text.</summary>
    public char? Separator { get; init; }

    /// <summary>The sheets that the file may be, likeliest first.</summary>
    public static IEnumerable<Sheet> AllOf(InputFile file, WarningLog warnings)
    {
        if (Workbook.Is(file))
        {
            return Workbook.Sheets(file);
        }

        (ArraySegment<byte> utf8, string encoding) = TextDecoding.ToUtf8(file);
        if (encoding == TextDecoding.EucJpName)
        {
            warnings.Add(null, Notice.RareEncoding);
        }

        return utf8.AsSpan().TrimStart(" \t\r\n"u8) switch
        {
            [] => throw file.Error(Refusal.Empty),
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] or [(byte)'<', (byte)'?' or (byte)'!' or (byte)'h', ..] =>
                throw file.Error(Refusal.NotATable),
            _ when GeoJson.Is(utf8) => [new PointFeatures(file).AsSheet(utf8)],
            _ => SeparatedText.Sheets(file, utf8, encoding),
        };
    }
}
