"""English: edited prose, the classic hard cases, and the kinds of fault that splitters have had."""

import pytest
from support import assert_sentences, assert_tokens

NEWS = [
    "The U.S. Treasury sold $4.5 billion in bonds. | Demand was weak.",
    "Exports to the U.S. fell. | Imports from the U.K. rose 2.1%. | 40 firms closed.",
    "The vaccine is not sold in the U.S. | Regulators want more data.",
    "The vaccine is not sold in the U.S. | Novatek said it would appeal.",
    "The vaccine is not sold in the U.S. | But that may change.",
    "The vaccine is not sold in the U.S. | Don't ask why.",
    "The vaccine is not sold in the U.S. | “We will appeal,” the firm said.",
    "The vaccine is not sold in the U.S. | Mr. Hale blames the lawyers.",
    "The vaccine is not sold in the U.S. | Officials said so.",
    "He returned to the U.S. Tuesday after a month abroad.",
    "A spokesman for the U.S. Embassy declined to comment.",
    "She joined the U.S. Fish and Wildlife Service in May.",
    "Former U.S. President Carter met a U.N. High Commissioner.",
    "Storms hit the U.S. East Coast and the U.S. Gulf states.",
    "The U.S. Marshals said that anti-U.S. Islamists had fled.",
    "Sen. Ann Hale, R-Tenn., and Rep. Luis Ortiz, D-Calif., disagreed.",
    "The plant is in Peoria, Ill. | It employs 300.",
    "The plant is in Salem, Mass. | Workers there are on strike.",
    "Lt. Gen. Ito and the Rev. Dr. Hale spoke at St. Mary's on Jan. 5.",
    "Acme Corp. Chief Executive Ann Hale resigned. | Shares fell.",
    "It was bought by Acme Corp. | Hale stayed on as chairman.",
    "It was bought by Acme Corp. | Senate aides were told first.",
    "Warner Bros. Discovery and Hale & Co. Inc. declined to comment.",
    "The suit names Acme Inc. (ACM) and Bolt Ltd. | Neither would comment.",
    "The prize went to Ray Ortiz Jr. | His father accepted it.",
    "Ray Ortiz Jr. and Ray Ortiz Sr. both ran.",
    "The fire began at 3 a.m. Sunday. | It was out by 6 a.m. | Nobody was hurt.",
    "The fire was out by 6 a.m. | Police closed the road.",
    "Trading opens at 9:30 a.m. EST on Feb. 2.",
    "The team is ranked No. 1. | It has not lost since Oct. 3.",
    "George W. Bush, J.K. Rowling and W. E. B. Du Bois are on the list.",
    "It began in World War I. | Few remember why.",
    "The spill was blamed on BP. | Lawyers filed suit.",
    "He left at 6 P.M. | Mr. Hale stayed until Sec. Ito came.",
    "The index rose 0.4 pct. | Gold fell.",
    "Yahoo! said it would sell. | Investors cheered Yahoo! | The stock rose.",
]

QUOTES = [
    '"Stop!" she said. | "Why?" he asked. | Nobody knew.',
    "“It is over,” Hale said. | “We lost. | We will be back.” | He left.",
    "“Is it over?” asked Hale. | “Not yet!” Mr. Ortiz replied.",
    "“Is it over?” Hale said. | Nobody answered.",
    "“Is it over?” | He said nothing.",
    "“Is it over?” | Hale said that it was.",
    "She called it 'a disgrace'. | 'I agree,' he said.",
    "He said, “She told me, ‘Go home.’” | Then he went.",
    'He wrote "the end." | (It was not.) | Two sequels followed.',
    "The film “Who Goes There?” opens today.",
    "He left (why stay?) and never wrote.",
    "That is the players' problem. | The owners' is money.",
    '"I never..." she began. | "Never mind."',
]

LAW_AND_SCIENCE = [
    "See Hale v. Ortiz, 410 U.S. 113, 120 (1973). | The rule stands.",
    "See Acme Corp. v. Bolt Co., 550 F. Supp. 2d 12 (S.D.N.Y. 2008). | It was reversed.",
    "The claim arises under 42 U.S.C. § 1983. | Id. at 4.",
    "See Art. 5, para. 2, and pp. 12–14. | Cf. Sec. 3.",
    "It appeared in Phys. Rev. Lett. 12 and in J. Am. Chem. Soc. 80.",
    "E. coli grows at 37 °C. | S. aureus does too.",
    "As Fig. 2 and Eq. (3) show, the effect is small (p < .05). | It is real.",
    "Some birds, e.g. Arctic terns, leave, i.e. Iceland loses them.",
    "Holm et al. (2004) and Berg et al. [7] disagree. | So do Ito et al. | We side with Holm.",
    "The lake froze in 1963.[4] | It has not since.[citation needed] | Few recall it.",
    "The city fell in 146 B.C. | Rome rebuilt it.",
    "She has a Ph.D. in physics and an M.B.A. | He has neither.",
    "Add 2 tbsp. oil and 8 oz. rice. | Cook for 20 min. | Serve hot.",
    "Bring pens, paper, etc. | Lunch is provided.",
    "Bring pens, paper, etc. and a lunch.",
    "Take vitamin D. | Doctors advise it.",
    "Version 2.0.1 is out. | 3.0 is not.",
    "It is in Deut. 5:7 and Matt. 6:9.",
]

WORDS_THAT_ARE_ABBREVIATIONS = [
    "No. | I will not go.",
    "Did it help? | No. | It made things worse.",
    "The answer was no. | Hale left.",
    "We sat in the sun. | Anna read.",
    "I asked Jan. | She was ill. | Tom came in.",
    "Room no. 12 is free on Sat. 4 May.",
    "He took the SAT. | It was hard.",
    "They met the PM. | Nothing came of it.",
    "Oh no... not again.",
    "We drove down Main St. | St. Paul's was shut.",
    "Ask Dr. Who or Mr. T. about it.",
]

LISTS_AND_ELLIPSES = [
    "1. Open the lid. | 2. Pour the water. | 3. Wait.",
    "1.) Open the lid. | 2.) Pour the water.",
    "a) Open the lid. | b) Pour the water.",
    "(i) Open the lid. | (ii) Pour the water.",
    "• Open the lid. | • Pour the water.",
    "II. The Middle Years",
    "Do this: 1. Open the lid. | 2. Pour the water.",
    "I waited... and waited... | Nobody came.",
    "I waited… and waited… | Nobody came.",
    "It was . . . odd. | We left . . . then we ran.",
    "The text reads “all men [...] are equal.” | It is short.",
    "I counted to 10... and jumped.",
    "What?! | No way!! | It is true.",
    "Prices rose -- again. | Wages did not — as usual.",
]

THE_WEB = [
    "Write to ann.hale@example.org. | She reads it all.",
    "See https://example.org/a.b?c=1. | It loads slowly.",
    "See [the guide](https://example.org/guide.html). | It is short.",
    "Edit ~/.config/app.toml or C:\\Temp\\app.ini. | Then restart.",
    "We use Node.js, ASP.NET and .NET Core. | They work.",
    "Call os.path.join() first. | Then open the .txt file.",
    "We won! 🎉 | See you at #final2030.",
    "**Read this first.** | Then go on. | _It matters._ | *Really.* | So do it.",
    "Good luck :) | Tell me how it goes.",
    "the bus was late. | we walked. | it rained.",
    "It was finished.|Then we left.",
    "The orchard that was planted by Mr.\nHale before he went to live in the\nU.S. still stands.",
]

TOKENS = {
    "I don't think she'll go; we can't, won't and cannot.": (
        "I do n't think she 'll go ; we ca n't , wo n't and can not ."
    ),
    "It’s Tom’s, and they’ve said it isn’t.": "It ’s Tom ’s , and they ’ve said it is n’t .",
    "DON'T SAY IT'S OVER": "DO N'T SAY IT 'S OVER",
    "I shouldn't've gone, but I'm gonna.": "I should n't 've gone , but I 'm gon na .",
    "i dont know, im new": "i do nt know , i m new",
    "O'Brien's five o'clock and the boys' tea": "O'Brien 's five o'clock and the boys ' tea",
    "rock 'n' roll in the '60s and 1970s": "rock 'n' roll in the '60s and 1970s",
    "a well-known 45-year-old ex-mayor": "a well - known 45 - year - old ex-mayor",
    "Non-profit co-ops e-mail anti-U.S. views": "Non-profit co-ops e-mail anti-U.S. views",
    "over-the-counter sales in the mid-1990s": "over - the - counter sales in the mid-1990s",
    "$1,200.50, £3m, US$4bn and 5€": "$ 1,200.50 , £ 3 m , US$ 4 bn and 5 €",
    "up 3.5% or 10-15%, in 1990–95": "up 3.5 % or 10 - 15 % , in 1990 – 95",
    "In 1998 200 people came.": "In 1998 200 people came .",
    "a 3-1 win on the 21st": "a 3 - 1 win on the 21st",
    "at 7:30pm or 8p.m. today": "at 7:30 pm or 8 p.m. today",
    "on 3/9/2005 or 2005-03-09 call 212-555-0142": "on 3/9/2005 or 2005-03-09 call 212-555-0142",
    "500-1000 men in 960-1279": "500 - 1000 men in 960 - 1279",
    "AT&T and/or R&D—or not": "AT&T and / or R&D — or not",
    "a 4x4, 3D and MP3 with 8GB": "a 4x4 , 3D and MP3 with 8 GB",
    "He lives in the U.S. She does not.": "He lives in the U.S . She does not .",
    "A Ph.D.'s pay, etc... Its own.": "A Ph.D. 's pay , etc ... Its own .",
    "won in 1:43.5 and took $US500": "won in 1:43.5 and took $US 500",
    "It froze.[12]": "It froze . [ 12 ]",
}


@pytest.mark.parametrize(
    "marked",
    [
        *NEWS,
        *QUOTES,
        *LAW_AND_SCIENCE,
        *WORDS_THAT_ARE_ABBREVIATIONS,
        *LISTS_AND_ELLIPSES,
        *THE_WEB,
    ],
)
def test_sentences(marked):
    assert_sentences("eng", marked)


@pytest.mark.parametrize(("text", "expected"), TOKENS.items())
def test_tokens(text, expected):
    assert_tokens("eng", text, expected)
