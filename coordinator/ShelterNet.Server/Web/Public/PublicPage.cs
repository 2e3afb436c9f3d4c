using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.Rules.Signs;
using ShelterNet.Server.State;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Public;

/// <summary>The list for the public, made here so that it needs no scripts. A few shelters at a time keep it light on a failing network.</summary>
internal static class PublicPage
{
    public const int SheltersAPage = 40;

    private const int LongestSearch = 100;

    private static readonly TimeSpan JapanTime = TimeSpan.FromHours(9);

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapMethods("/public", ClientFiles.GetOrHead, Serve)
            .ExcludeFromDescription().WithMetadata(new PageRoute()).InLane(Lane.Public);

    private static IResult Serve(
        HttpContext context, PublicBoard board, City city, CityOutlook outlook, string? q, string? page)
    {
        var text = PageText.For(context.Request);
        string search = string.Concat((q ?? "").Trim().EnumerateRunes().Take(LongestSearch));
        int number = int.TryParse(page, out int given) ? given : 1;
        PublicList list = board.ListOf(city, outlook);
        context.Response.Headers.Vary = "Accept-Language";
        return list.Answer(
            context,
            $"page {text.Language} {number} {search}",
            "text/html; charset=utf-8",
            () => Encoding.UTF8.GetBytes(Render(list, text, search, number)));
    }

    private static string Render(PublicList list, PageText text, string search, int page)
    {
        var (kind, admitAll, now) = (list.City.Event.Kind, list.City.Settings.AdmitAll, list.City.Now);
        string folded = CellText.Fold(search);
        PublicEntry[] found = [.. list.Entries
            .Where(entry => folded.Length == 0 || entry.SearchText.Contains(folded, StringComparison.OrdinalIgnoreCase))
            .OrderBy(Usefulness)];
        int pages = Math.Max(1, (found.Length + SheltersAPage - 1) / SheltersAPage);
        page = Math.Clamp(page, 1, pages);
        string row = PageText.Template("shelter");
        string rows = string.Concat(found.Skip((page - 1) * SheltersAPage).Take(SheltersAPage).Select(entry => text.Fill(row, Describe(entry, now, text))));
        return text.Fill(
            PageText.Template("index"),
            new()
            {
                ["lang"] = text.Language,
                ["other_link"] = Link(page, text.Say("public.other_code")),
                ["reload_link"] = Link(page, text.Language),
                ["notice"] = kind == EventKind.Drill ? text.Say("public.drill") : admitAll ? text.Say("public.admit_all") : kind == EventKind.Standby ? text.Say("public.standby") : "",
                ["as_of"] = text.Say(now.Wall.ToLocalTime().Offset == JapanTime ? "public.as_of" : "public.as_of_zone", now.Wall.ToLocalTime()),
                ["search"] = search,
                ["count"] = found.Length == 0
                    ? text.Say(list.Entries.Count == 0 ? "public.none" : "public.no_match")
                    : text.Say(pages > 1 ? "public.pages" : "public.count", found.Length, page, pages),
                ["previous_link"] = page > 1 ? Link(page - 1, text.Language) : "",
                ["next_link"] = page < pages ? Link(page + 1, text.Language) : "",
            },
            rows);

        string Link(int to, string language) => $"/public?lang={language}&q={Uri.EscapeDataString(search)}&page={to}";
    }

    private static (int, bool, bool, Crowding) Usefulness(PublicEntry entry) => (
        entry.State.Status switch { ShelterStatus.Open => 0, ShelterStatus.Unknown => 1, _ => 2 },
        entry.Listing.Designations.HasFlag(Designations.Welfare),
        entry.SendsOn,
        entry.State.Crowding ?? Crowding.Crowded);

    private static string? KindOf(Shelter listing, PageText text) => listing.Designations switch
    {
        Designations.None => null,
        Designations.Shelter => text.Say("designation.shelter"),
        Designations.EmergencySite => text.Say("public.emergency_site"),
        Designations.Shelter | Designations.EmergencySite => text.Say("public.shelter_and_site"),
        _ => text.Say("public.welfare"),
    };

    private static Dictionary<string, string> Describe(PublicEntry entry, Moment now, PageText text)
    {
        var (listing, state, movedTo, sendsOn) = (entry.Listing, entry.State, entry.MovedTo, entry.SendsOn);
        string level = JsonNamingPolicy.SnakeCaseLower.ConvertName(state.Crowding?.ToString() ?? state.Status.ToString());
        string?[] facts =
        [
            KindOf(listing, text),
            state.Status == ShelterStatus.Open ? text.Say(listing.Capacity is null ? "public.people" : "public.people_of", state.Occupancy, listing.Capacity) : null,
            state is { Status: ShelterStatus.Open or ShelterStatus.Unknown, UpdatedAtMs: { } atMs } ? text.Say("public.updated", text.Ago((now.Ms - atMs) / 1000)) : null,
            sendsOn ? text.Say("public.sends_on") : null,
            movedTo is null ? null : text.Say("public.moved_to", movedTo),
            listing.TakesPets == true ? text.Say("public.pets") : null,
            listing is { GivesCare: true, TakesRedirects: true } ? text.Say("public.care") : null,
        ];
        return new()
        {
            ["name"] = listing.Name,
            ["place"] = string.Join(" · ", new[] { text.Language == "en" ? listing.NameEnglish : null, listing.Address }.OfType<string>()),
            ["level"] = level,
            ["label"] = text.Say($"level.{level}"),
            ["facts"] = string.Join(" · ", facts.OfType<string>()),
        };
    }
}
