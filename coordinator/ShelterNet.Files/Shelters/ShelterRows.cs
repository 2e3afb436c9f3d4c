using System.Text.RegularExpressions;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using static ShelterNet.Files.Shelters.ShelterColumns;

namespace ShelterNet.Files.Shelters;

/// <summary>The rows of a list that are shelters, one each.</summary>
internal sealed partial class ShelterRows
{
    private readonly Dictionary<int, List<Row>> _parts = [];
    private readonly Table _table;

    public ShelterRows(Table table)
    {
        _table = table;
        List<Row> rows = table.Rows(
            row => Positions.IsGiven(row) || (IsLone(row) && NamesFacility(row)), refuseOverlong: false);
        Limits.Check(table.File.Name, rows.Count, Limits.Shelters, Measure.Shelters);
        HasIds = rows.Exists(row => row.Text(Id) != "") && !IdsAreRunningNumbers(rows);
        var seen = new HashSet<Line>(rows.Count, Line.ByCells);
        Row? above = null;
        foreach (Row row in rows)
        {
            if (above is not null && SharesNameWithRowAbove(row))
            {
                _parts.TryAdd(above.Number, [above]);
                _parts[above.Number].Add(row);
                row.Warn(Notice.MergedRow, above.Number);
            }
            else if (WhySkip(row, seen) is { } reason)
            {
                row.Warn(reason);
                above = null;
            }
            else
            {
                All.Add(above = WithMergedCells(row));
            }
        }
    }

    public List<Row> All { get; } = [];

    public bool HasIds { get; }

    /// <summary>
    /// A shelter's row, then those under the same merged name, such as its gymnasium and its classrooms.
    /// </summary>
    public IReadOnlyList<Row> PartsOf(Row row) => _parts.TryGetValue(row.Number, out List<Row>? parts) ? parts : [row];

    private static bool IsLone(Row row) => row.Line.Filled() == 1;

    /// <summary>A name alone in its row is a shelter of which nothing is known, or else a heading such as 北区.</summary>
    private static bool NamesFacility(Row row) =>
        Facility().IsMatch(row.Text(Name))
        || (row.Text(Name) is [not '※', ..] && row.Line.Cells.Length > 1 && row.Table.Headers.Count == 2);

    private bool SharesNameWithRowAbove(Row row) =>
        _table.MatchesOf(Name) is [var name, ..] && row.Line.MergedFromAbove?.ContainsKey(name.Place) == true;

    /// <summary>
    /// A cell merged over several shelters holds for each, but its seats or floor are there only once.
    /// </summary>
    private Row WithMergedCells(Row row)
    {
        if (row.Line.MergedFromAbove is not { } merged)
        {
            return row;
        }

        Column[] amounts = [Capacity, FloorArea, Expected, Desks, OperatingCost, Id];
        HashSet<int> once = [.. amounts.SelectMany(_table.MatchesOf).Select(match => match.Place)];
        string[] cells =
        [
            .. row.Line.Cells.Select(
                (cell, place) => once.Contains(place) ? cell : merged.GetValueOrDefault(place, cell)),
        ];
        return row with { Line = row.Line with { Cells = cells } };
    }

    private Notice? WhySkip(Row row, HashSet<Line> seen)
    {
        if (row.Text(Name) == "")
        {
            bool saysNothing = _table.Has(Name) && !Positions.IsGiven(row) && row.Text(Capacity) == "";
            if (row.Text(Id) == "" || !HasIds || saysNothing)
            {
                return Notice.NamelessRow;
            }
        }

        if (IsLone(row) && _table.Has(Name) && !NamesFacility(row))
        {
            return Notice.NoteRow;
        }

        return seen.Add(row.Line) ? null : Notice.RepeatedRow;
    }

    /// <summary>
    /// Running numbers shift when a row is added, which would hand one shelter's history to the next.
    /// </summary>
    private bool IdsAreRunningNumbers(List<Row> rows)
    {
        HeaderMatch match = _table.MatchesOf(Id)[0];
        bool running = match.Fit == Fit.LastResort && _table.Has(Name)
            && rows.Count(row => RunningNumber().IsMatch(row.Text(Id))) * 2 > rows.Count;
        if (running)
        {
            _table.Warnings.Add(_table.HeaderRow, Notice.RunningNumbers, _table.Choice(match));
        }

        return running;
    }

    [GeneratedRegex(
        @"^[^※*:：。]*([校園館所場寺社院堂宮舎]|センター|ホール|プラザ|アリーナ|大学|school|hall|cent(er|re)|park|gym)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Facility();

    [GeneratedRegex(@"^([1-9１-９]\d{0,5}|0)(\.0)?$")]
    private static partial Regex RunningNumber();
}
