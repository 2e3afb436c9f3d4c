using System.Collections.ObjectModel;
using ShelterNet.Planning;

namespace ShelterNet.Files.Tables;

/// <summary>What the user says about a table, which overrules any guess.</summary>
internal record TableOptions
{
    /// <summary>Field to header. "#3" is the third column, and an empty header leaves the field unread.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>The option that chooses this table's columns, for messages.</summary>
    public string ColumnOption { get; init; } = "--column";

    /// <summary>How many of the fields a row must name to pass for the header.</summary>
    public int LeastColumns { get; init; } = 2;

    /// <summary>Reads choices of the form FIELD=HEADER.</summary>
    public static IReadOnlyDictionary<string, string> ParseColumns(IEnumerable<string> choices)
    {
        var columns = new Dictionary<string, string>();
        foreach (string choice in choices)
        {
            if (choice.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, var header])
            {
                throw new InputException($"--column takes FIELD=HEADER, such as capacity=収容人数, not {CellText.Quote(choice)}.");
            }

            if (!columns.TryAdd(field.ToLowerInvariant().Replace('-', '_'), header))
            {
                throw new InputException($"--column names {field} twice.");
            }
        }

        return columns;
    }
}
