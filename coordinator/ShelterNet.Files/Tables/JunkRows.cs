using System.Text.RegularExpressions;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Tables;

/// <summary>Tells the rows that people put in a table for other people: blanks, totals, notes and the header again.</summary>
internal sealed partial class JunkRows(Header header, List<Line> lines)
{
    private const int LabelCells = 3;

    private readonly int _lastFullRow = lines.FindLast(line => line.Filled() > 1)?.Number ?? 0;
    private readonly int _usualWidth = lines.Where(line => line.Cells.Length > 1).Select(line => line.Cells.Length).DefaultIfEmpty().Min();

    /// <summary>The warning for a row that holds no data. It never quotes the row, which may name a contact person.</summary>
    public Notice? WhySkip(Line line)
    {
        int filled = line.Filled();
        if (filled == 0)
        {
            return Notice.BlankRow;
        }

        if (line.Number == header.Row + 1 && line.Cells.All(Unit().IsMatch))
        {
            return Notice.UnitsRow;
        }

        int first = Array.FindIndex(line.Cells, cell => !string.IsNullOrWhiteSpace(cell));
        if (IsHeading(line, first) && Enumerable.Range(0, header.Cells.Length).Count(place => IsHeading(line, place)) * 2 > line.Filled(int.MaxValue))
        {
            return Notice.RepeatedHeader;
        }

        for (int place = first; place < first + LabelCells; place++)
        {
            if (TotalWord().IsMatch(line[place]) && Total().IsMatch(line[place]))
            {
                return Notice.TotalRow;
            }
        }

        return Note().IsMatch(line[first]) || (filled == 1 && header.Cells.Length > 1 && line.Number > _lastFullRow) ? Notice.NoteRow : null;
    }

    /// <summary>Whether a separator inside a cell seems to have pushed the later cells along.</summary>
    public bool IsOverlong(Line line) =>
        line.Cells.Length > header.Cells.Length
        && (!line.Cells.Skip(header.Cells.Length).All(string.IsNullOrWhiteSpace)
            || (line.Cells.Length > _usualWidth && SplitThousands().IsMatch(string.Join('\n', line.Cells))));

    private bool IsHeading(Line line, int place) =>
        place < header.Cells.Length && header.Cells[place] != "" && CellText.Tidy(line[place]).Equals(header.Cells[place], StringComparison.OrdinalIgnoreCase);

    /// <summary>A quick test that spares most cells the slow one below.</summary>
    [GeneratedRegex("計|総|total|sum", RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    [GeneratedRegex(@"^[\s(（【<]*(.{0,10}[合小総]\s*計|(.{1,8}[区市町村域\s])?計|総数|((grand|sub)[ -]?)?totals?|sum)[\s:：)）】>]*([(（]?[\d,]+\s*\w{0,8}[)）]?|[(（].*[)）])?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^\s*(※|[*＊]|#\s|//|[(（]?注[\d\s)）:：意記]|備考|出典|資料[:：]|お?問い?合わ?せ|担当|連絡先|以上\s*$|(notes?|source|contact)\s*(:|$)|[-=_]{3,}\s*$)", RegexOptions.IgnoreCase)]
    private static partial Regex Note();

    /// <summary>Only units that change nothing: a row that says "km" must not be passed over.</summary>
    [GeneratedRegex(@"^\s*[(（\[]?(人|名|度|°|m|m/s|日|千?円|-|deg(rees)?|people|persons|met(re|er)s|days|yen|units?|単位)?[)）\]]?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^\d{1,3}\n\d{3}[人名]?$", RegexOptions.Multiline)]
    private static partial Regex SplitThousands();
}
