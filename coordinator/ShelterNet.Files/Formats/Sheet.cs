using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Formats;

/// <summary>One way to see a file as rows of cells: a workbook's sheet, or text split at one separator.</summary>
/// <param name="Format">For people, such as "CSV, CP932".</param>
/// <param name="Lines">Read anew each time that it is enumerated.</param>
internal sealed record Sheet(string Format, IEnumerable<Line> Lines)
{
    /// <summary>Set for a workbook's sheets, and for the files in a zip.</summary>
    public string? Name { get; init; }

    /// <summary>Set for text.</summary>
    public char? Separator { get; init; }

    /// <summary>What decoding it called for. They count only if this sheet is the one that is read.</summary>
    public WarningLog? Warnings { get; init; }

    /// <summary>The sheets that the file may be, likeliest first.</summary>
    /// <param name="warnings">Names the files of a zip that cannot be read, if others can.</param>
    public static List<Sheet> AllOf(InputFile file, WarningLog warnings)
    {
        var sheets = new List<Sheet>();
        InputException? firstProblem = null;
        long bytes = 0;
        foreach (InputFile member in Archive.Contents(file))
        {
            // Unlike the files of a layer, these are all held at once.
            Limits.CheckUnpacked(file.Name, bytes += member.Bytes.Length);
            try
            {
                var own = new WarningLog();
                sheets.AddRange(Of(Content.Of(member, own), own).Select(sheet => sheet with
                {
                    Name = member.PathInArchive is { } path ? $"{path} {sheet.Name}".Trim() : sheet.Name,
                    Warnings = own,
                }));
            }
            catch (InputException problem) when (member.PathInArchive is not null)
            {
                firstProblem ??= problem;
                warnings.Add(null, Notice.SkippedFile, problem);
            }
        }

        return sheets.Count == 0 && firstProblem is not null ? throw firstProblem : sheets;
    }

    private static IEnumerable<Sheet> Of(Content content, WarningLog warnings) => content.Kind switch
    {
        ContentKind.Workbook => Workbook.Sheets(content.File),
        ContentKind.Text => SeparatedText.Sheets(content.File, content.Utf8, content.Encoding),
        ContentKind.Dbf => [FeatureSheet.Of(content.File, new Dbf(content.File, warnings))],
        _ => [FeatureSheet.Of(content.File, content.Features(warnings)!)],
    };
}
