using System.Text.RegularExpressions;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Tables;

/// <summary>
/// The one way in for every table, whatever its format. Declare the <see cref="Column"/>s, <see cref="Read"/> the file,
/// go through its <see cref="Rows"/>, and return <c>table.Warnings.With(value)</c>.
/// </summary>
internal sealed class Table
{
    private readonly Dictionary<Column, HeaderMatch[]> _taken = [];
    private readonly Dictionary<int, double> _unitSizes = [];
    private readonly List<Line> _lines = [];
    private readonly Header _header;
    private readonly bool _takesChoices;
    private readonly string? _columnOption;

    private Table(InputFile file, IReadOnlyList<Column> columns, TableOptions? options)
    {
        File = file;
        _takesChoices = options is not null;
        _columnOption = options?.ColumnOption;
        (Sheet, _header) = HeaderSearch.Run(file, columns, options ?? new TableOptions(), Warnings);
        long cells = 0;
        foreach (Line line in Sheet.Lines)
        {
            Limits.Check(file.Name, line.Number, Limits.Rows, Measure.Rows);
            Limits.Check(file.Name, cells += line.Cells.Length, Limits.Cells, Measure.Cells);
            if (line.Number > _header.Row)
            {
                _lines.Add(line.Sharing(_lines.LastOrDefault()));
            }
            else if (line.Number > 0 && line.Number < _header.FirstRow)
            {
                Warnings.Add(line.Number, Notice.RowAboveHeader);
            }
        }

        int end = _lines.FindLastIndex(line => line.Filled() > 0) + 1;
        _lines.RemoveRange(end, _lines.Count - end);
        foreach (Column column in columns.Where(_header.Matches.Contains))
        {
            _taken[column] = column.Repeats ? [.. _header.Matches[column]] : [Choose(column)];
        }

        DecimalMark = Numbers.MarkOf(Sheet.Separator, _taken.Values.SelectMany(field => field).SelectMany(match => _lines.Select(line => line[match.Place])));
        if (DecimalMark == DecimalMark.Comma)
        {
            Warnings.Add(HeaderRow, Notice.DecimalCommas);
        }
    }

    public InputFile File { get; }

    public Sheet Sheet { get; }

    public WarningLog Warnings { get; } = new();

    /// <summary>The coordinate system that the headers of its positions name, found once.</summary>
    public Gis.CoordinateSystem CoordinateSystem => field ??= Positions.SystemOf(this);

    public DecimalMark DecimalMark { get; }

    /// <summary>Null in GeoJSON, which has none.</summary>
    public int? HeaderRow => _header.Row > 0 ? _header.Row : null;

    public IReadOnlyList<string> Headers => _header.Cells;

    /// <param name="options">
    /// Null for a table whose columns the user cannot choose. Such a table has few columns, so one that is not read gets a warning.
    /// </param>
    public static Table Read(InputFile file, IReadOnlyList<Column> columns, TableOptions? options = null)
    {
        var table = new Table(file, columns, options);
        if (options is null)
        {
            table.WarnOfLastResorts(columns);
            IEnumerable<int> unread = Enumerable.Range(0, table.Headers.Count).Except(columns.SelectMany(table.MatchesOf).Select(match => match.Place));
            if (unread.Where(place => table.Headers[place] != "").Select(table.Quoted).ToArray() is [_, ..] named)
            {
                table.Warnings.Add(table.HeaderRow, Notice.UnreadColumns, string.Join(", ", named));
            }
        }

        return table;
    }

    public bool Has(Column column) => _taken.ContainsKey(column);

    /// <summary>The columns taken for a field: none, one, or for a field that repeats, any number.</summary>
    public HeaderMatch[] MatchesOf(Column column) => _taken.TryGetValue(column, out HeaderMatch[]? matches) ? matches : [];

    public string HeaderOf(Column column) => MatchesOf(column) is [var match, ..] ? Headers[match.Place] : "";

    /// <summary>The columns whose header's key matches, whatever field they were taken for.</summary>
    public int[] PlacesOf(Regex key) =>
        [.. Enumerable.Range(0, Headers.Count).Where(place => key.IsMatch(CellText.Key(Headers[place])))];

    /// <summary>A column's header, for a message.</summary>
    public string Quoted(int place) => CellText.Quote(Headers[place]);

    public void WarnOfLastResorts(IEnumerable<Column> columns)
    {
        foreach (HeaderMatch match in columns.SelectMany(MatchesOf).Where(match => match.Fit == Fit.LastResort))
        {
            Warnings.Add(HeaderRow, Notice.LastResortColumn, match.Column.Name, Quoted(match.Place));
        }
    }

    /// <summary>The size of the unit that a column's header names.</summary>
    public double UnitSizeOf(HeaderMatch match, Units units) =>
        _unitSizes.TryGetValue(match.Place, out double size) ? size : _unitSizes[match.Place] = units.SizeIn(Headers[match.Place]);

    /// <summary>The rows that hold data, of which there must be one. The rest are skipped with a warning, so call this once.</summary>
    /// <param name="isData">Vouches for a row that looks like a total or a note.</param>
    /// <param name="refuseOverlong">False leaves it to the caller to see to <see cref="Row.IsOverlong"/>.</param>
    public List<Row> Rows(Func<Row, bool>? isData = null, bool refuseOverlong = true)
    {
        var junk = new JunkRows(_header, _lines);
        var rows = new List<Row>(_lines.Count);
        foreach (Line line in _lines)
        {
            var row = new Row(this, line, Sheet.Separator is not null && junk.IsOverlong(line));
            if (junk.WhySkip(line) is { } reason && isData?.Invoke(row) != true)
            {
                Warnings.Add(line.Number, reason);
            }
            else
            {
                if (line.Doubt is { } doubt)
                {
                    row.Warn(doubt);
                }

                rows.Add(row.IsOverlong && refuseOverlong
                    ? throw row.Error(Refusal.TooManyCells, Sheet.Separator)
                    : row);
            }
        }

        return rows.Count > 0 ? rows : throw File.Error(Refusal.NoRows);
    }

    /// <summary>Columns that are empty, or say the same as the best one, are no rivals to it.</summary>
    private HeaderMatch Choose(Column column)
    {
        HeaderMatch[] ranked = [.. _header.Matches[column].OrderByDescending(match => match.Fit)];
        HeaderMatch[] filled = [.. ranked.Where(match => _lines.Exists(line => !string.IsNullOrWhiteSpace(line[match.Place])))];
        HeaderMatch best = filled is [var first, ..] && (first.Fit > Fit.LastResort || column.FallsBack)
            ? first
            : ranked[0];
        if (Headers[best.Place] is "lat" or "lon" && HeaderRow is null && Sheet.Format != "JSON")
        {
            // A feature's own geometry outranks any copy of it among its attributes.
            return best;
        }

        IEnumerable<HeaderMatch> rivals = filled.Where(match => match.Fit > Fit.LastResort || best.Fit == Fit.LastResort);
        foreach (HeaderMatch rival in rivals.Where(match => match != best && !_lines.TrueForAll(line => line[match.Place] == line[best.Place])))
        {
            if (rival.Fit == best.Fit && best.Fit != Fit.LastResort && !column.Lenient)
            {
                Refusal refusal = _takesChoices ? Refusal.TwoColumnsWithChoice : Refusal.TwoColumns;
                throw File.Error(HeaderRow ?? 1, refusal, Quoted(best.Place), Quoted(rival.Place), column.Name, Choice(best), Choice(rival));
            }

            Notice notice = _takesChoices ? Notice.RivalColumnWithChoice : Notice.RivalColumn;
            Warnings.Add(HeaderRow, notice, column.Name, Quoted(best.Place), Quoted(rival.Place), Choice(rival));
        }

        return best;
    }

    /// <summary>The option that would choose this column, fit to paste into a shell.</summary>
    public string Choice(HeaderMatch match)
    {
        string header = Headers[match.Place];
        bool byPlace = Headers.Count(other => other == header) > 1 || header.Any("\"$`\\!%".Contains);
        string choice = $"{match.Column.Name}={(byPlace ? $"#{match.Place + 1}" : header)}";
        bool isPlain = choice.All(c => !char.IsAscii(c) || char.IsLetterOrDigit(c) || c is '=' or '_');
        return isPlain ? $"{_columnOption} {choice}" : $"{_columnOption} \"{choice}\"";
    }
}
