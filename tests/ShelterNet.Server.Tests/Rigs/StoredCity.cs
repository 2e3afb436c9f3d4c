using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>Compares the city in memory with the one in the store, field by field, whatever fields it has.</summary>
internal static class StoredCity
{
    public static IEnumerable<string> Differences(Office office)
    {
        var stored = CityReader.Read(office.Database)!;
        var (inMemory, inStore) =
            (Lines("city", office.City with { Now = stored.Now }).ToList(), Lines("city", stored).ToList());
        return inMemory.Except(inStore).Concat(inStore.Except(inMemory));
    }

    public static byte[] Bytes(Database database)
    {
        var image = SQLitePCL.raw.sqlite3_serialize(database.Connection.Handle, "main", out var size, 0);
        var bytes = new byte[size];
        Marshal.Copy(image, bytes, 0, bytes.Length);
        SQLitePCL.raw.sqlite3_free(image);
        return bytes;
    }

    private static IEnumerable<string> Lines(string path, object? value) => value switch
    {
        null or string or Enum or DateTimeOffset or DateOnly or ShelterNumber => [$"{path} = {value}"],
        _ when value.GetType().IsPrimitive => [$"{path} = {value}"],
        Plan plan => [$"{path} = {Convert.ToBase64String(plan.Encode())}"],

        // A hand door's report is made here, with blocks that a terminal would have parsed.
        Report report => [$"{path} = {Convert.ToBase64String(report.Encode())}"],
        TownMap map => Lines(path, map.Positions),
        HazardLayer zones => Lines(path, zones.Layer),
        NetTopologySuite.Geometries.Geometry shape => [$"{path} = {shape}"],
        CodeBook codes => Lines(path, codes.Layer),
        IEnumerable items => items.Cast<object>().SelectMany((item, i) => Lines($"{path}[{KeyOf(item) ?? i}]", item)),
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(field => Lines($"{path}.{field.Name}", field.GetValue(value))),
    };

    // For collections that have no order.
    private static object? KeyOf(object item) => item switch
    {
        string name => name,
        DoorSeries series => series.Id,
        KeyValuePair<string, string> pair => pair.Key,
        KeyValuePair<ShelterNumber, int> pair => pair.Key,
        _ => null,
    };
}
