using System.Text;
using ShelterNet.Cli.Serving;
using ShelterNet.Server.Access;
using ShelterNet.Server.Store;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Web.Tests.Api;

public sealed class SignInTests
{
    private static readonly object Sato = new { name = "Sato", password = TestCity.Password };

    [Fact]
    public async Task There_is_no_password_until_first_run_sets_one_and_that_happens_once()
    {
        await using var city = await TestCity.EmptyAsync();
        Assert.Equal((403, "wrong_password"), (await city.Public.PostAsync("/api/session", new { name = "Sato", password = "" })).Refusal);
        Assert.Equal((401, "signed_out"), (await city.Public.GetAsync("/api/overview")).Refusal);
        Assert.Equal((400, "bad_input"), (await city.Public.PostAsync("/api/first-run", new { name = "Sato", password = "too short" })).Refusal);

        Answer first = await city.Public.PostAsync("/api/first-run", Sato);

        Assert.Contains("samesite=strict; httponly", first.Headers["Set-Cookie"]);
        await city.Public.With("Cookie", first.Cookie).ReadAsync("/api/overview");
        Assert.Equal((409, "password_set"), (await city.Public.PostAsync("/api/first-run", new { name = "Eve", password = "another password" })).Refusal);
    }

    [Fact]
    public async Task First_run_under_another_name_or_through_a_proxy_needs_the_printed_code()
    {
        await using var city = await TestCity.EmptyAsync();
        Client outside = city.Public.With("Host", "rebound.example");

        Assert.Equal((403, "wrong_code"), (await city.Public.With("X-Forwarded-For", "192.0.2.7").PostAsync("/api/first-run", Sato)).Refusal);
        Assert.Equal((403, "wrong_code"), (await outside.PostAsync("/api/first-run", Sato)).Refusal);
        Assert.Equal((403, "wrong_code"), (await outside.PostAsync("/api/first-run", new { name = "Sato", password = TestCity.Password, code = "AAAA-AAAA-AAAA" })).Refusal);
        (await outside.PostAsync("/api/first-run", new { name = "Sato", password = TestCity.Password, code = city.Host.Service<FirstRun>().Code.ToLowerInvariant() })).Ok();
    }

    [Fact]
    public async Task A_session_outlives_a_restart_and_ends_at_sign_out_or_after_a_week()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10));
        Client leaving = city.Public.With("Cookie", (await city.Public.PostAsync("/api/session", Sato)).Cookie);
        Client staying = city.Public.With("Cookie", (await city.Public.PostAsync("/api/session", new { name = "Ito", password = "ａ　ｌｏｎｇ　ｐａｓｓｗｏｒｄ" })).Cookie);
        await city.RestartAsync();

        (await leaving.SendAsync("DELETE", "/api/session")).Ok();
        Assert.Equal(401, (await leaving.GetAsync("/api/overview")).Status);
        Assert.Equal("Ito", (string)(await staying.ReadAsync("/api/session"))["name"]);
        city.RealClock.Advance(Keyring.SessionLasts);
        Assert.Equal(401, (await staying.GetAsync("/api/overview")).Status);
    }

    [Fact]
    public async Task A_new_password_from_the_page_or_the_command_signs_operators_out_but_not_scripts()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10));
        Client other = new(city.Url, city.Keys.StartSession("Ito")), changing = new(city.Url, city.Keys.StartSession("Sato")), script = city.Operator;
        Assert.Equal((403, "wrong_password"), (await changing.PutAsync("/api/password", new { current = "a wrong guess", password = "the second password" })).Refusal);
        changing = city.Public.With("Cookie", (await changing.PutAsync("/api/password", new { current = TestCity.Password, password = "the second password" })).Cookie);
        Assert.Equal((401, 200), ((await other.GetAsync("/api/overview")).Status, (await changing.GetAsync("/api/overview")).Status));

        using (Database beside = city.Folder.OpenBeside())
        {
            PasswordCommand.Set(beside, "the third password");
        }

        Assert.Equal((401, 200), ((await changing.GetAsync("/api/overview")).Status, (await script.GetAsync("/api/overview")).Status));
        (await city.Public.PostAsync("/api/session", new { name = "Sato", password = "the third password" })).Ok();
    }

    [Fact]
    public async Task Guessing_is_stopped_even_with_the_right_password_and_does_not_shut_out_those_signed_in()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10));
        for (int guess = 0; guess < RateLimits.GuessesAMinute; guess++)
        {
            // Too long to be worth hashing, so that all of them fall within the minute on any machine.
            Assert.Equal(403, (await city.Public.PostAsync("/api/session", new { name = "Eve", password = new string('x', 300) })).Status);
        }

        Answer refused = await city.Public.PostAsync("/api/session", Sato);

        Assert.Equal(((429, "too_often"), "60"), (refused.Refusal, refused.Headers["Retry-After"]));
        await city.Operator.ReadAsync("/api/overview");
    }

    [Fact]
    public async Task No_password_or_key_is_in_the_data_folder_or_the_log_and_a_withdrawn_one_stops_at_once()
    {
        await using var city = await TestCity.EmptyAsync();
        string cookie = (await city.Public.PostAsync("/api/first-run", Sato)).Cookie;
        Client browser = city.Public.With("Cookie", cookie);
        (await browser.UploadAsync("/api/files/shelters", "id,name,lat,lon,capacity\nA,Hall,35,135,10")).Ok();
        Client script = new(city.Url, (string)(await browser.PostAsync("/api/tokens", new { name = "feed" })).Ok()["token"]);
        Client staff = new(city.Url, (string)(await script.PostAsync("/api/staff-keys", new { shelters = new[] { 1 } })).Ok()[0]["key"]);
        await staff.ReadAsync("/api/shelters/1/door");

        string stored = string.Concat(Directory.GetFiles(city.Folder.Root, "*.db*").Select(path =>
        {
            using var file = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            return file.ReadToEnd();
        }));
        Assert.Contains("feed", stored);
        Assert.Contains(city.Log, line => line.Contains("/api/staff-keys"));
        Assert.All([TestCity.Password, cookie.Split('=')[1], script.Token, staff.Token], secret => Assert.DoesNotContain(secret, stored + string.Concat(city.Log)));

        (await browser.SendAsync("DELETE", $"/api/tokens/{(await browser.ReadAsync("/api/tokens"))[0]["number"]}")).Ok();
        (await browser.SendAsync("DELETE", "/api/shelters/1/staff-keys")).Ok();
        Assert.Equal((401, 401), ((await script.GetAsync("/api/overview")).Status, (await staff.GetAsync("/api/shelters/1/door")).Status));
    }
}
