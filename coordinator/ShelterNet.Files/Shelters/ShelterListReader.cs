using System.Text.RegularExpressions;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;
using static ShelterNet.Files.Shelters.ShelterColumns;

namespace ShelterNet.Files.Shelters;

/// <summary>Reads a shelter list as a city publishes it. A doubtful position or capacity becomes unknown, with a warning.</summary>
internal sealed partial class ShelterListReader
{
    private readonly Table _table;
    private readonly ShelterListOptions _options;
    private readonly List<Row> _rows;
    private readonly Marks _marks;

    // A long list says the same few hundred things, and prose is slow to read.
    private readonly Dictionary<string, (int? Seats, Notice? Warning)> _capacities = [];
    private readonly bool _hasCapacities;
    private readonly bool _hasIds;

    private ShelterListReader(InputFile file, ShelterListOptions options)
    {
        _options = options;
        _table = Table.Read(file, All, options);
        if (!_table.Has(Name) && !_table.Has(Id))
        {
            throw file.Error(Refusal.NoNameColumn, string.Join(", ", _table.Headers.Select(CellText.Quote)));
        }

        _rows = _table.Rows(row => Positions.IsGiven(row) || (IsLone(row) && NamesFacility(row)), refuseOverlong: false);
        Limits.Check(file.Name, _rows.Count, Limits.Shelters, Measure.Shelters);
        _hasIds = _rows.Exists(row => row.Text(Id) != "") && !IdsAreRunningNumbers();
        var seen = new HashSet<Line>(_rows.Count, Line.ByCells);
        _rows.RemoveAll(row => Skips(row, seen));
        _marks = new Marks(_table, _rows);
        _hasCapacities = _rows.Exists(row => row.Text(Capacity) != "");
    }

    public static Reading<ShelterList> Read(InputFile file, ShelterListOptions? options = null) =>
        options?.DefaultCapacity is < 0 or > Limits.People
            ? throw new InputException($"The default capacity must be from 0 to {Limits.People:N0}.")
            : new ShelterListReader(file, options ?? new ShelterListOptions()).Read();

    private Reading<ShelterList> Read()
    {
        if (_rows.Count == 0)
        {
            throw _table.File.Error(Refusal.NoShelters);
        }

        Shelter[] shelters = [.. _rows.Select(ShelterOf)];
        Column[] taken = [.. All.Where(column => _table.Has(column) && (column != Id || _hasIds))];
        _table.WarnOfLastResorts(taken);
        WarnOfColumns();
        ShelterIdentities.Settle(shelters, _rows);
        ListChecks.Run(shelters, _rows, _options.Hazard);
        Dictionary<string, string> columns = taken.ToDictionary(
            column => column.Name,
            column => string.Join(" + ", _table.MatchesOf(column).Select(match => _table.Headers[match.Place])));
        ILookup<bool, Shelter> usable = shelters.ToLookup(shelter => shelter.MayBeUsedIn(_options.Hazard));
        return _table.Warnings.With(new ShelterList([.. usable[true]], [.. usable[false]], _table.Sheet.Format, columns));
    }

    private static bool IsLone(Row row) => row.Line.Filled() == 1;

    /// <summary>A name alone in its row is a shelter of which nothing is known, or else a heading such as 北区.</summary>
    private static bool NamesFacility(Row row) =>
        Facility().IsMatch(row.Text(Name)) || (row.Text(Name) != "" && row.Line.Cells.Length > 1 && row.Table.Headers.Count == 2 && !row.Text(Name).StartsWith('※'));

    private bool Skips(Row row, HashSet<Line> seen)
    {
        Notice? reason = row.Text(Name) == "" && (row.Text(Id) == "" || !_hasIds || (_table.Has(Name) && !Positions.IsGiven(row) && row.Text(Capacity) == ""))
            ? Notice.NamelessRow
            : IsLone(row) && _table.Has(Name) && !NamesFacility(row) ? Notice.NoteRow
            : !seen.Add(row.Line) ? Notice.RepeatedRow
            : null;
        if (reason is not null)
        {
            row.Warn(reason.Value);
        }

        return reason is not null;
    }

    /// <summary>Running numbers shift when a row is added, which would hand one shelter's terminals and history to the next.</summary>
    private bool IdsAreRunningNumbers()
    {
        HeaderMatch match = _table.MatchesOf(Id)[0];
        bool running = match.Fit == Fit.LastResort && _table.Has(Name) && _rows.Count(row => RunningNumber().IsMatch(row.Text(Id))) * 2 > _rows.Count;
        if (running)
        {
            _table.Warnings.Add(_table.HeaderRow, Notice.RunningNumbers, _table.Choice(match));
        }

        return running;
    }

    private Shelter ShelterOf(Row row)
    {
        string id = _hasIds ? CellText.Fold(row.Text(Id)) : "";
        string name = Text(row, Name) ?? id;
        (Hazards suits, Hazards doesNotSuit) = _marks.HazardsOf(row);
        int? seats = SeatsOf(row);
        if (seats is null && _options.DefaultCapacity is not null)
        {
            row.Warn(Notice.DefaultCapacity, seats = _options.DefaultCapacity);
        }

        return new Shelter(id, name, Positions.AreIn(_table) ? Positions.Read(row) : null, seats)
        {
            Expected = Optional(row, Expected, () => row.People(Expected)),
            OperatingCost = Optional(row, OperatingCost, () => row.Quantity(OperatingCost, Units.Money)),
            Type = Text(row, ShelterColumns.Type),
            NameKana = Text(row, NameKana) is { } kana ? CellText.Fold(kana) : null,
            NameEnglish = Text(row, NameEnglish),
            Address = Text(row, Address),
            Suits = suits,
            DoesNotSuit = doesNotSuit,
            TakesPets = Marks.Of(row, Pets),
            GivesCare = Marks.Of(row, Care) ?? (row.Text(ShelterColumns.Type) == "福祉避難所" ? true : null),
            Hidden = Marks.Of(row, Hidden) == true,
        };
    }

    private static string? Text(Row row, Column column) => row.Text(column) is { Length: > 0 } text ? text : null;

    /// <summary>A bad number is refused under its plain header. Under a header that was guessed, it must not sink the city's list.</summary>
    private static T? Optional<T>(Row row, Column column, Func<T?> read)
        where T : struct
    {
        if (row.IsOverlong || CellText.Fold(row.Text(column)) is "" or "-" or "-1" or "ー" or "不明")
        {
            return null;
        }

        try
        {
            return read();
        }
        catch (InputException) when (row.Table.MatchesOf(column)[0].Fit < Fit.Plain)
        {
            row.Warn(Notice.UnreadableNumber, CellText.Quote(row.Text(column)), CellText.Quote(row.Table.HeaderOf(column)));
            return null;
        }
    }

    private int? SeatsOf(Row row)
    {
        if (row.IsOverlong)
        {
            row.Warn(Notice.OverlongRow, _table.Sheet.Separator);
            return null;
        }

        string cell = row.Text(Capacity);
        (int? seats, Notice? warning) = !_hasCapacities ? default
            : _capacities.TryGetValue(cell, out var known) ? known
            : _capacities[cell] = CapacityText.Read(cell, _table.DecimalMark);
        if (warning is not null)
        {
            row.Warn(warning.Value, CellText.Quote(cell), seats);
        }

        return seats;
    }

    private void WarnOfColumns()
    {
        int? row = _table.HeaderRow;
        if (!_hasCapacities)
        {
            _table.Warnings.Add(row, _table.Has(Capacity) ? Notice.BlankCapacityColumn : Notice.NoCapacityColumn, CellText.Quote(_table.HeaderOf(Capacity)));
        }
        else if (_table.Headers.FirstOrDefault(header => Outdoors().IsMatch(header)) is { } outdoors && !Outdoors().IsMatch(_table.HeaderOf(Capacity)))
        {
            _table.Warnings.Add(row, Notice.OutdoorColumn, CellText.Quote(outdoors));
        }

        if (!Positions.AreIn(_table))
        {
            _table.Warnings.Add(row, Notice.NoPositions);
        }

        if (!_table.Has(Name))
        {
            _table.Warnings.Add(row, Notice.NoNames);
        }

        if (!_hasIds)
        {
            _table.Warnings.Add(row, Notice.NoIds);
        }
    }

    [GeneratedRegex(@"^[^※*:：。]*([校園館所場寺社院堂宮舎]|センター|ホール|プラザ|アリーナ|大学|school|hall|cent(er|re)|park|gym)$", RegexOptions.IgnoreCase)]
    private static partial Regex Facility();

    [GeneratedRegex(@"^([1-9１-９]\d{0,5}|0)(\.0)?$")]
    private static partial Regex RunningNumber();

    [GeneratedRegex("屋外|outdoor", RegexOptions.IgnoreCase)]
    private static partial Regex Outdoors();
}
