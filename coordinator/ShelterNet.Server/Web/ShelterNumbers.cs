using ShelterNet.Server.Records;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web;

/// <summary>Routes name a shelter by its number, which holds for good, since a city's own ids can be any text.</summary>
internal static class ShelterNumbers
{
    public static ShelterRecord Numbered(this City city, int number) => city.HasShelter(number) ? city[number] : throw RefusalException.NotFound($"shelter number {number}");

    public static string IdOf(this Coordinator coordinator, int number) => coordinator.Read(city => city.Numbered(number).Listing.Id);
}
