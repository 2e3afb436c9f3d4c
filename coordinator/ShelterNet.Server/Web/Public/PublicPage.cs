using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Web.Public;

/// <summary>The list for the public, made here so that it needs no scripts. A few shelters at a time keep it light on a failing network.</summary>
internal static class PublicPage
{
    public const int SheltersAPage = 40;

    private const int LongestSearch = 100;

    private static readonly TimeSpan JapanTime = TimeSpan.FromHours(9);

    public static void Map(IEndpointRouteBuilder routes) =>
        routes.MapMethods("/public", ClientFiles.GetOrHead, Serve).ExcludeFromDescription();

    private static IResult Serve(Coordinator coordinator, HttpRequest request, string? lang, string? q, string? page)
    {
        lang ??= request.GetTypedHeaders().AcceptLanguage.OrderByDescending(language => language.Quality ?? 1).FirstOrDefault()?.Value.Value ?? "ja";
        string search = string.Concat((q ?? "").Trim().EnumerateRunes().Take(LongestSearch));
        var text = new PageText(lang.StartsWith("ja", StringComparison.OrdinalIgnoreCase) || lang == "*");
        return Results.Text(Render(coordinator, text, search, int.TryParse(page, out int number) ? number : 1), "text/html; charset=utf-8");
    }

    private static string Render(Coordinator coordinator, PageText text, string search, int page)
    {
        var (kind, admitAll, now, all) = coordinator.Read(city =>
            (city.Event.Kind, city.Settings.AdmitAll, city.Now, PublicFeed.Shown(city).Select(shelter => Entry.Of(shelter, city)).ToArray()));
        Entry[] found = [.. all.Where(entry => Matches(entry.Listing, search)).OrderBy(Usefulness)];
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
                ["count"] = all.Length == 0 ? text.Say("public.none") : found.Length == 0 ? text.Say("public.no_match") : text.Say(pages > 1 ? "public.pages" : "public.count", found.Length, page, pages),
                ["previous_link"] = page > 1 ? Link(page - 1, text.Language) : "",
                ["next_link"] = page < pages ? Link(page + 1, text.Language) : "",
            },
            rows);

        string Link(int to, string language) => $"/public?lang={language}&q={Uri.EscapeDataString(search)}&page={to}";
    }

    private static bool Matches(Shelter listing, string search) => search.Length == 0 || new[] { listing.Name, listing.NameKana, listing.NameEnglish, listing.Address }
        .Any(field => field is not null && CellText.Fold(field).Contains(CellText.Fold(search), StringComparison.OrdinalIgnoreCase));

    private static (int, bool, Crowding) Usefulness(Entry entry) =>
        (entry.State.Status switch { ShelterStatus.Open => 0, ShelterStatus.Unknown => 1, _ => 2 }, entry.SendsOn, entry.State.Crowding ?? Crowding.Crowded);

    private static Dictionary<string, string> Describe(Entry entry, Moment now, PageText text)
    {
        var (listing, state, movedTo, sendsOn) = entry;
        string level = JsonNamingPolicy.SnakeCaseLower.ConvertName(state.Crowding?.ToString() ?? state.Status.ToString());
        string?[] facts =
        [
            state.Status == ShelterStatus.Open ? text.Say(listing.Capacity is null ? "public.people" : "public.people_of", state.Occupancy, listing.Capacity) : null,
            state is { Status: ShelterStatus.Open or ShelterStatus.Unknown, UpdatedAtMs: { } atMs } ? text.Say("public.updated", text.Ago((now.Ms - atMs) / 1000)) : null,
            sendsOn ? text.Say("public.sends_on") : null,
            movedTo is null ? null : text.Say("public.moved_to", movedTo),
            listing.TakesPets == true ? text.Say("public.pets") : null,
            listing.GivesCare == true ? text.Say("public.care") : null,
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

    private sealed record Entry(Shelter Listing, PublicState State, string? MovedTo, bool SendsOn)
    {
        public static Entry Of(ShelterRecord shelter, City city) => new(
            shelter.Listing,
            PublicState.Of(shelter, city),
            !shelter.IsOpen && shelter.MovedTo is { } to && city[to].MayBeNamed ? city[to].Listing.Name : null,
            shelter.IsOpen && NextArrival.At(shelter, city)?.Advice == Advice.GoTo);
    }
}
