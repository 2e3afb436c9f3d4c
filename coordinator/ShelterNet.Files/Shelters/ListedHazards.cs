using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Shelters;

/// <summary>Reads which hazards each shelter of a list suits. When in doubt, a shelter is not said to suit.</summary>
internal sealed partial class ListedHazards
{
    private static readonly Hazards Every = HazardNames.Each.Aggregate((all, hazard) => all | hazard);

    /// <summary>A blank means "not designated" only in a column that designates other shelters.</summary>
    private readonly List<(HazardColumn Column, bool BlankMeansNo)> _flags = [];
    private readonly Dictionary<string, (Hazards Yes, Hazards No)?> _lists = [];
    private readonly List<HazardColumn> _columns = [];
    private readonly Table _table;
    private readonly List<Row> _rows;
    private readonly List<Row> _classified;
    private readonly int? _listPlace;

    public ListedHazards(Table table, List<Row> rows, TableOptions options)
    {
        (_table, _rows) = (table, rows);
        _classified = rows.FindAll(row => Marks.In(row.Text(ShelterColumns.Unclassified)) != Mark.Yes);
        Hazards overruled = ShelterColumns.HazardFlags
            .Where(flag => options.Columns.ContainsKey(flag.Column.Name))
            .Aggregate(Hazards.None, (all, flag) => all | flag.Hazard);
        HashSet<int> otherFields =
        [
            .. ShelterColumns.All.Except(ShelterColumns.HazardFlags.Select(flag => flag.Column))
                .SelectMany(table.MatchesOf).Select(match => match.Place),
        ];
        foreach (int place in Enumerable.Range(0, table.Headers.Count).Except(otherFields))
        {
            ConsiderFlags(place, overruled);
        }

        if (table.MatchesOf(ShelterColumns.HazardList) is [var list, ..])
        {
            _listPlace = _flags.Count == 0 || list.Fit == Fit.Chosen ? list.Place : null;
            _columns.Add(DescribeList(list.Place));
        }
    }

    /// <summary>Every column that names a hazard, in the table's order, whether it was read or not.</summary>
    public IReadOnlyList<HazardColumn> Columns => [.. _columns.OrderBy(column => column.Place)];

    /// <summary>Of several columns for one hazard, such as two sizes of flood, the worst holds.</summary>
    public (Hazards Suits, Hazards DoesNotSuit) Of(Row row)
    {
        if (Marks.Of(row, ShelterColumns.Unclassified) == true)
        {
            return default;
        }

        (Hazards yes, Hazards no) = Listed(row);
        Hazards unsure = Hazards.None;
        foreach ((HazardColumn column, bool blankMeansNo) in _flags)
        {
            bool? suits = blankMeansNo && row.Text(column.Place) == "" ? false : Marks.Of(row, column.Place);
            yes |= suits == true ? column.Hazards : Hazards.None;
            no |= suits == false ? column.Hazards : Hazards.None;
            unsure |= suits is null ? column.Hazards : Hazards.None;
        }

        return (yes & ~no & ~unsure, no);
    }

    private void ConsiderFlags(int place, Hazards overruled)
    {
        (Hazards named, string rest) = HazardWords.In(CellText.Key(_table.Headers[place]));
        Hazards chosen = ShelterColumns.HazardFlags
            .Where(flag => _table.MatchesOf(flag.Column).Any(match => match.Place == place && match.Fit == Fit.Chosen))
            .Aggregate(Hazards.None, (all, flag) => all | flag.Hazard);
        if ((named | chosen) == Hazards.None)
        {
            return;
        }

        Dictionary<string, int> cells = _classified.CountBy(row => row.Text(place)).ToDictionary();
        cells.Remove("", out int blanks);
        Hazards hazards = chosen | (named & ~overruled);
        HazardSense sense = hazards switch
        {
            Hazards.None => HazardSense.SetAside,
            _ when chosen != Hazards.None && cells.Count > 0 => HazardSense.Suits,
            _ => HazardHeaders.SenseOf(rest, cells.Keys),
        };
        var column = new HazardColumn(place, _table.Headers[place], hazards == Hazards.None ? named : hazards, sense);
        if (sense == HazardSense.Suits)
        {
            bool blankMeansNo = Count(Mark.Yes) + Count(Mark.Conditional) > 0;
            int no = Count(Mark.No) + (blankMeansNo ? blanks : 0);
            column = column with { Counts = (Count(Mark.Yes), no, _rows.Count - Count(Mark.Yes) - no) };
            _flags.Add((column, blankMeansNo));
        }
        else if (sense is HazardSense.Risk or HazardSense.Unclear)
        {
            Column field = ShelterColumns.HazardFlags.First(flag => hazards.HasFlag(flag.Hazard)).Column;
            string choice = _table.Choice(new HeaderMatch(field, place, Fit.None));
            Notice notice = sense == HazardSense.Risk ? Notice.RiskColumn : Notice.UnclearHazardColumn;
            _table.Warnings.Add(_table.HeaderRow, notice, _table.Quoted(place), choice);
        }

        _columns.Add(column);

        int Count(Mark mark) => cells.Where(cell => Marks.In(cell.Key) == mark).Sum(cell => cell.Value);
    }

    private HazardColumn DescribeList(int place)
    {
        var column = new HazardColumn(place, _table.Headers[place], Hazards.None, HazardSense.SetAside);
        if (_listPlace is null)
        {
            return column;
        }

        Hazards[] read = [.. _rows.Select(row => Parse(row.Text(place))?.Yes).OfType<Hazards>()];
        return column with
        {
            Hazards = read.Aggregate(Hazards.None, (all, each) => all | each),
            Sense = HazardSense.List,
            Counts = (read.Length, 0, _rows.Count - read.Length),
        };
    }

    private (Hazards Yes, Hazards No) Listed(Row row)
    {
        string text = _listPlace is { } place ? row.Text(place) : "";
        if (text != "" && Parse(text) is null)
        {
            row.Warn(Notice.UnknownHazards, CellText.Quote(text));
        }

        return Parse(text) ?? default;
    }

    /// <summary>
    /// A cell such as "洪水(2階以上)・地震". A hazard that it leaves out is not suited. Null if not understood.
    /// </summary>
    private (Hazards Yes, Hazards No)? Parse(string text)
    {
        if (!_lists.TryGetValue(text, out (Hazards Yes, Hazards No)? known))
        {
            _lists[text] = known = Negation().IsMatch(text) ? null : ParseItems(text);
        }

        return known;
    }

    private static (Hazards Yes, Hazards No)? ParseItems(string text)
    {
        Hazards yes = Hazards.None, unsure = Hazards.None;
        foreach (Match item in Item().Matches(CellText.Fold(text)))
        {
            (Hazards named, string rest) = HazardWords.In(CellText.Key(item.Value));
            bool conditional = Marks.In(rest) == Mark.Conditional || item.Value.AsSpan().ContainsAny("△▲※");
            yes |= conditional ? Hazards.None : named;
            unsure |= conditional ? named : Hazards.None;
        }

        if (Storm().IsMatch(text))
        {
            unsure |= (Hazards.Flood | Hazards.InlandFlood | Hazards.StormSurge | Hazards.Landslide) & ~yes;
        }

        return (yes | unsure) == Hazards.None ? null : (yes & ~unsure, Every & ~yes & ~unsure);
    }

    [GeneratedRegex(@"(\([^()]*\)|[^,、・/;|()])+")]
    private static partial Regex Item();

    [GeneratedRegex(@"[除不×✕否]|(?<![屋野])外(?!水)|なし|無し|except|\bnot?\b", RegexOptions.IgnoreCase)]
    private static partial Regex Negation();

    /// <summary>Words that may or may not cover each of the hazards that a storm brings.</summary>
    [GeneratedRegex("風水害|台風|大雨|豪雨|typhoon|hurricane", RegexOptions.IgnoreCase)]
    private static partial Regex Storm();
}
