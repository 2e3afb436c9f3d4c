using ShelterNet.Files.Formats;

namespace ShelterNet.Files.Tables;

/// <summary>A row that may be a table's header, and the fields that its cells fit.</summary>
internal sealed class Header
{
    private const int LongestCharacters = 200;

    private Header(int firstRow, int row, string[] cells, IReadOnlyList<Column> columns, TableOptions options)
    {
        FirstRow = firstRow;
        Row = row;
        Cells = cells;
        Column[] guessed = [.. columns.Where(column => !options.Columns.ContainsKey(column.Name))];
        var matches = new List<HeaderMatch>();
        foreach (Column column in columns.Except(guessed))
        {
            matches.AddRange(PlacesOf(options.Columns[column.Name]).Select(place => new HeaderMatch(column, place, Fit.Chosen)));
        }

        for (int place = 0; place < cells.Length; place++)
        {
            if (cells[place].Length is > 0 and <= LongestCharacters && !matches.Exists(match => match.Place == place))
            {
                var keys = Column.KeysOf(cells[place]);
                HeaderMatch? best = guessed
                    .Select(column => new HeaderMatch(column, place, column.FitOf(cells[place], keys)))
                    .MaxBy(match => match.Fit);
                if (best is { Fit: not Fit.None })
                {
                    matches.Add(best);
                }
            }
        }

        Matches = matches.ToLookup(match => match.Column);
        // A value that merely holds a field's word must not outweigh the header above it.
        Score = Matches.Sum(field => field.Max(match => match.Fit) >= Fit.Known ? 3 : 2);
    }

    public int FirstRow { get; }

    /// <summary>The header's last row.</summary>
    public int Row { get; }

    public string[] Cells { get; }

    public ILookup<Column, HeaderMatch> Matches { get; }

    public int Score { get; }

    /// <summary>The best header among a sheet's first rows: one row, or a row of groups over a row of parts.</summary>
    public static Header? Find(IEnumerable<Line> lines, IReadOnlyList<Column> columns, TableOptions options)
    {
        Header? best = null;
        Line? above = null;
        foreach (Line line in lines.Where(line => line.Filled() > 0).Take(Limits.RowsAboveHeader + 1))
        {
            string[] cells = [.. line.Cells.Select(CellText.Tidy)];
            Consider(line.Number, line.Number, cells);
            bool holdsNumbers = cells.Any(cell => Numbers.Parse(cell) is not null);
            if (line.Number == 0 || (holdsNumbers && best is { Matches.Count: > 2 } && best.Row < line.Number))
            {
                break;
            }

            if (above is { } groups && groups.Number == line.Number - 1 && !holdsNumbers && groups.Filled() > 1)
            {
                Consider(groups.Number, line.Number, Stacked(groups, new Line(line.Number, cells)));
            }

            above = new Line(line.Number, cells);
        }

        return best;

        void Consider(int firstRow, int row, string[] cells)
        {
            var header = new Header(firstRow, row, cells, columns, options);
            if (best is null || header.Score > best.Score || (header.Score == best.Score && header.Splits(best)))
            {
                best = header;
            }
        }
    }

    /// <summary>A merged cell holds its text only in its first column.</summary>
    private static string[] Stacked(Line groups, Line parts)
    {
        string[] cells = new string[Math.Max(groups.Cells.Length, parts.Cells.Length)];
        string group = "";
        for (int place = 0; place < cells.Length; place++)
        {
            group = groups[place] != "" || parts[place] == "" || (place > 0 && parts[place - 1] == "") ? groups[place] : group;
            cells[place] = $"{group} {parts[place]}".Trim();
        }

        return cells;
    }

    /// <summary>Whether this is the same header with a second row that names columns which the first left blank.</summary>
    private bool Splits(Header upper) =>
        Row == upper.Row + 1 && upper.Matches.SelectMany(field => field).Any(match =>
            match.Place + 1 < Cells.Length && upper.Cells.ElementAtOrDefault(match.Place + 1) is null or ""
            && Cells[match.Place + 1].StartsWith(upper.Cells[match.Place] + " ", StringComparison.Ordinal));

    private IEnumerable<int> PlacesOf(string chosen)
    {
        IEnumerable<int> places = Enumerable.Range(0, chosen == "" ? 0 : Cells.Length);
        int[] exact = [.. places.Where(place => Cells[place] == chosen)];
        return exact.Length > 0 ? exact
            : chosen.StartsWith('#') ? places.Where(place => chosen == $"#{place + 1}")
            : places.Where(place => Cells[place] != "" && CellText.Key(Cells[place]) == CellText.Key(chosen));
    }
}

/// <param name="Place">The column's place in the table, from 0.</param>
internal sealed record HeaderMatch(Column Column, int Place, Fit Fit);
