using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Tables;

/// <summary>Finds the sheet and the header that hold a table's fields, or says what is missing.</summary>
internal static class HeaderSearch
{
    private const int MostHeadersNamed = 40;

    public static (Sheet Sheet, Header Header) Run(InputFile file, IReadOnlyList<Column> columns, TableOptions options, WarningLog warnings)
    {
        if (options.Columns.Keys.FirstOrDefault(field => !columns.Any(column => column.Name == field)) is { } unknown)
        {
            throw new InputException($"--column: there is no field {CellText.Quote(unknown)}. The fields are {Names(columns)}.");
        }

        var found = new List<(Sheet Sheet, Header Header)>();
        InputException? firstProblem = null;
        foreach (Sheet sheet in Chosen(file, [.. Sheet.AllOf(file, warnings)], options.Sheet))
        {
            try
            {
                if (Header.Find(sheet.Lines, columns, options) is { } candidate)
                {
                    found.Add((sheet, candidate));
                }
            }
            catch (InputException problem)
            {
                // Text split at the wrong separator can look malformed.
                firstProblem ??= problem;
            }
        }

        int least = Math.Min(options.LeastColumns, columns.Count);
        var usable = found.FindAll(each => each.Header.Matches.Count >= least && !Missing(each.Header, columns).Any());
        if (usable.Count == 0)
        {
            throw firstProblem ?? (found.Count == 0 ? file.Error(Refusal.Empty) : NotFound(file, found.Select(each => each.Header), columns, options));
        }

        (Sheet taken, Header header) = usable.MaxBy(each => each.Header.Score);
        CheckChoices(file, header, columns, options);
        warnings.AddAll(taken.Warnings);
        foreach ((Sheet other, _) in usable.Where(each => each.Sheet.Name != taken.Name))
        {
            warnings.Add(null, Notice.OtherSheet, CellText.Quote(taken.Name!), CellText.Quote(other.Name!));
        }

        return (taken, header);
    }

    private static Sheet[] Chosen(InputFile file, Sheet[] sheets, string? name) =>
        name is null ? sheets
            : Array.FindAll(sheets, sheet => IsCalled(sheet, name)) is [_, ..] chosen ? chosen
            : throw file.Error(Refusal.NoSuchSheet, CellText.Quote(name), Quoted(sheets.Select(sheet => sheet.Name ?? "")));

    private static bool IsCalled(Sheet sheet, string name) =>
        string.Equals(sheet.Name?.Trim(), name.Trim(), StringComparison.OrdinalIgnoreCase)
        || sheet.Name?.EndsWith($"/{name.Trim()}", StringComparison.OrdinalIgnoreCase) == true;

    private static void CheckChoices(InputFile file, Header header, IReadOnlyList<Column> columns, TableOptions options)
    {
        foreach (Column column in columns.Where(column => !header.Matches.Contains(column)))
        {
            if (options.Columns.GetValueOrDefault(column.Name) is { Length: > 0 } chosen)
            {
                throw file.Error(Refusal.NoSuchColumn, CellText.Quote(chosen), column.Name, Quoted(header.Cells));
            }
        }
    }

    private static InputException NotFound(InputFile file, IEnumerable<Header> candidates, IReadOnlyList<Column> columns, TableOptions options)
    {
        Header nearest = candidates.MaxBy(header => (header.Score, header.Cells.Length))!;
        CheckChoices(file, nearest, columns, options);
        return Missing(nearest, columns).Any()
            ? file.Error(Math.Max(1, nearest.Row), Refusal.MissingColumns, Names(Missing(nearest, columns)), Quoted(nearest.Cells))
            : file.Error(Math.Max(1, nearest.Row), Refusal.NoHeader, Names(columns.Take(5)), Quoted(nearest.Cells));
    }

    private static IEnumerable<Column> Missing(Header header, IReadOnlyList<Column> columns) =>
        columns.Where(column => column.Required && !header.Matches.Contains(column));

    private static string Names(IEnumerable<Column> columns) => string.Join(", ", columns.Select(column => column.Name));

    private static string Quoted(IEnumerable<string> cells) =>
        string.Join(", ", cells.Where(cell => cell != "").Take(MostHeadersNamed).Select(CellText.Quote).DefaultIfEmpty("none"));
}
