using System.Text.RegularExpressions;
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
    private readonly ShelterRows _rows;
    private readonly ListedHazards _hazards;
    private readonly ListedSeats _seats;
    private readonly ListedDesignations _designations;
    private readonly int[] _statusPlaces;
    private readonly int[] _remarkPlaces;

    private ShelterListReader(InputFile file, ShelterListOptions options)
    {
        _options = options;
        _table = Table.Read(file, All, options);
        if (!_table.Has(Name) && !_table.Has(Id))
        {
            throw file.Error(Refusal.NoNameColumn, string.Join(", ", _table.Headers.Select(CellText.Quote)));
        }

        _rows = new ShelterRows(_table);
        if (_rows.All.Count == 0)
        {
            throw file.Error(Refusal.NoShelters);
        }

        _hazards = new ListedHazards(_table, _rows.All, options);
        _seats = new ListedSeats(_table, _rows.All, options);
        _designations = new ListedDesignations(_table, options);
        _statusPlaces = _table.PlacesOf(StatusHeader());
        _remarkPlaces = [.. RemarksOf(_table), .. _table.MatchesOf(Name).Select(match => match.Place)];
    }

    public static Reading<ShelterList> Read(InputFile file, ShelterListOptions? options = null)
    {
        options ??= new ShelterListOptions();
        if (options.DefaultCapacity is < 0 or > Limits.People)
        {
            throw new InputException($"The default capacity must be from 0 to {Limits.People:N0}.");
        }

        if (options.AreaPerPerson is { } squareMetres)
        {
            FloorSpace.CheckAreaPerPerson(squareMetres);
        }

        return new ShelterListReader(file, options).Read();
    }

    private Reading<ShelterList> Read()
    {
        Shelter[] shelters = [.. _rows.All.Select(ShelterOf)];
        Column[] taken = [.. All.Where(column => HeadersOf(column).Any() && (column != Id || _rows.HasIds))];
        _table.WarnOfLastResorts(taken.Where(column => column != FloorArea && _table.HeaderOf(column) != "placemark"));
        _seats.WarnOfColumns();
        WarnOfMissingColumns();
        ShelterIdentities.Settle(shelters, _rows.All);
        ListChecks.Run(shelters, _rows.All, _options.Hazard);
        var columns = taken.ToDictionary(column => column.Name, column => string.Join(" + ", HeadersOf(column)));
        ILookup<bool, Shelter> usable = shelters.ToLookup(shelter => shelter.MayBeUsedIn(_options.Hazard));
        return _table.Warnings.With(new ShelterList([.. usable[true]], [.. usable[false]], _table.Sheet.Format, columns)
        {
            HazardColumns = _hazards.Columns,
        });
    }

    private IEnumerable<string> HeadersOf(Column column)
    {
        Hazards hazard = HazardFlags.FirstOrDefault(flag => flag.Column == column).Hazard;
        return hazard == Hazards.None
            ? _seats.MatchesOf(column).Select(match => _table.Headers[match.Place])
            : _hazards.Columns
                .Where(each => each.Sense is HazardSense.Suits or HazardSense.Blank && each.Hazards.HasFlag(hazard))
                .Select(each => each.Header);
    }

    private Shelter ShelterOf(Row row)
    {
        string id = _rows.HasIds ? CellText.Fold(row.Text(Id)) : "";
        string name = Text(row, Name) ?? id;
        (Hazards suits, Hazards doesNotSuit) = _hazards.Of(row);
        (int? seats, double? floorArea) = _seats.Of(_rows.PartsOf(row));
        Designations designations = _designations.Of(row);
        WarnIfOutOfUse(row, name);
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
            GivesCare = Marks.Of(row, Care) ?? (designations.HasFlag(Designations.Welfare) ? true : null),
            Hidden = Marks.Of(row, Hidden) == true || NotPublic().IsMatch(row.Text(Public)),
            Designations = designations,
            FloorArea = floorArea,
            District = Text(row, District),
            Desks = Optional(row, Desks, () => row.People(Desks)),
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

    /// <summary>It is kept, since a list made in peacetime calls every shelter closed.</summary>
    private void WarnIfOutOfUse(Row row, string name)
    {
        foreach (int place in _statusPlaces)
        {
            Warn(place, ClosedStatus());
        }

        foreach (int place in _remarkPlaces)
        {
            Warn(place, OutOfUse());
        }

        void Warn(int place, Regex words)
        {
            if (words.Match(row.Text(place)) is { Success: true } said)
            {
                row.Warn(Notice.OutOfUse, CellText.Quote(name), CellText.Quote(said.Value), _table.Quoted(place));
            }
        }
    }

    private void WarnOfMissingColumns()
    {
        int? row = _table.HeaderRow;
        if (!Positions.AreIn(_table))
        {
            _table.Warnings.Add(row, Notice.NoPositions);
        }

        if (!_table.Has(Name))
        {
            _table.Warnings.Add(row, Notice.NoNames);
        }

        if (!_rows.HasIds)
        {
            _table.Warnings.Add(row, Notice.NoIds);
        }
    }

    [GeneratedRegex("status|状[態況]|^(利用|使用)可否$")]
    private static partial Regex StatusHeader();

    [GeneratedRegex(
        "closed|inactive|unavailable|decommissioned|demolished|閉鎖|閉所|廃止|休止|休館|解除|不可|停止|中止",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClosedStatus();

    [GeneratedRegex("廃止|休止|休館中|閉鎖中|工事中|指定(解除|取消)|解体|(工事|改修|建て?替え?|現在).{0,12}(使用|利用)(不可|停止|中止|できません)")]
    private static partial Regex OutOfUse();

    [GeneratedRegex("^(非公[開表]|非表示|不可|否|×|0|no|n|false|private)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotPublic();
}
