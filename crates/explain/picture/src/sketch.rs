//! A part of a drawing, with its size. Lengths are in pixels, and y grows downwards.

use refute_events::query::Figure;
use svg::Node;
use svg::node::Text;
use svg::node::element::Element;
use unicode_width::UnicodeWidthStr;

const FONT: &str = "Source Code, Source Code Pro, Menlo, Consolas, monospace";
/// The width of a character, as a share of the font's size.
const ADVANCE: f64 = 0.6;
const MARGIN: f64 = 4.0;

pub const NORMAL: f64 = 12.0;
pub const SMALL: f64 = 10.5;

pub type Point = (f64, f64);

/// The page's name for it in web/styles/theme.css, if it has one, and its value in the light theme.
#[derive(Clone, Copy, PartialEq)]
pub struct Colour(pub Option<&'static str>, pub &'static str);

pub const PAPER: Colour = Colour(Some("paper"), "#fffefb");
pub const WASH: Colour = Colour(Some("wash"), "#efece3");
pub const EDGE: Colour = Colour(Some("edge"), "#b9b4a6");
pub const INK: Colour = Colour(Some("ink"), "#20242b");
pub const FAINT: Colour = Colour(Some("faint"), "#62656b");
pub const ACCENT: Colour = Colour(Some("accent"), "#24548f");
pub const HIGHLIGHT: Colour = Colour(Some("highlight"), "#fdeaa8");
pub const RIGHT: Colour = Colour(Some("right"), "#1f6f43");
pub const WRONG: Colour = Colour(Some("wrong"), "#b3261e");
pub const UNDECIDED: Colour = Colour(Some("undecided"), "#855c00");

#[derive(Clone, Copy)]
pub struct Pen {
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    pub width: f64,
    pub dashes: Option<&'static str>,
    pub opacity: Option<f64>,
}

impl Pen {
    pub const fn line(colour: Colour, width: f64) -> Self {
        Self { fill: None, stroke: Some(colour), width, dashes: None, opacity: None }
    }

    pub const fn solid(colour: Colour) -> Self {
        Self { stroke: None, ..Self::line(colour, 0.0).filled(colour) }
    }

    pub const fn filled(self, colour: Colour) -> Self {
        Self { fill: Some(colour), ..self }
    }

    fn apply(self, element: &mut Element) {
        let mut style = String::new();
        for (property, colour) in [("fill", self.fill), ("stroke", self.stroke)] {
            element.assign(property, colour.map_or("none", |it| it.1));
            style.extend(
                colour.and_then(|it| it.0).map(|name| format!("{property}:var(--{name});")),
            );
        }
        let optional = [
            ("style", Some(style).filter(|it| !it.is_empty())),
            ("stroke-width", self.stroke.map(|_| short(self.width))),
            ("stroke-dasharray", self.dashes.map(Into::into)),
            ("opacity", self.opacity.map(|it| it.to_string())),
        ];
        for (name, value) in optional {
            value.into_iter().for_each(|value| element.assign(name, value));
        }
    }
}

fn short(length: f64) -> String {
    ((length * 10.0).round() / 10.0).to_string()
}

/// XML has no way to write some characters.
fn writable(text: &str) -> Text {
    Text::new(
        text.replace(
            |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}'),
            "\u{fffd}",
        ),
    )
}

pub fn text_width(text: &str, size: f64) -> f64 {
    text.width() as f64 * size * ADVANCE
}

/// At most this many characters of it.
pub fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.into(),
    }
}

/// Path data for straight lines through the points.
pub fn through(points: &[Point]) -> String {
    let step =
        |(at, &(x, y))| format!("{}{} {}", if at == 0 { 'M' } else { 'L' }, short(x), short(y));
    points.iter().enumerate().map(step).collect()
}

/// The same with its corners rounded off.
pub fn smoothly_through(points: &[Point]) -> String {
    let mut path = through(&points[..1]);
    for (at, pair) in points.windows(2).enumerate().skip(1) {
        let ((x, y), next) = (pair[0], pair[1]);
        let end =
            if at + 2 == points.len() { next } else { ((x + next.0) / 2.0, (y + next.1) / 2.0) };
        path += &format!("Q{}", [x, y, end.0, end.1].map(short).join(" "));
    }
    if points.len() == 2 { through(points) } else { path }
}

#[derive(Default)]
pub struct Sketch {
    pub width: f64,
    pub height: f64,
    elements: Vec<Element>,
}

impl Sketch {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, elements: Vec::new() }
    }

    /// One line of text.
    pub fn line(text: &str, size: f64, colour: Colour) -> Self {
        let mut sketch = Self::new(text_width(text, size), (size * 1.3).round());
        sketch.text((sketch.width / 2.0, sketch.height / 2.0), text, size, colour);
        sketch
    }

    fn add(&mut self, name: &str, lengths: &[(&str, f64)], pen: Pen) -> &mut Element {
        let mut element = Element::new(name);
        lengths.iter().for_each(|&(name, length)| element.assign(name, short(length)));
        pen.apply(&mut element);
        self.elements.push(element);
        self.elements.last_mut().expect("it was just added")
    }

    pub fn path(&mut self, data: String, pen: Pen) {
        self.add("path", &[], pen).assign("d", data);
    }

    pub fn polygon(&mut self, corners: &[Point], pen: Pen) {
        self.path(through(corners) + "Z", pen);
    }

    pub fn rectangle(&mut self, (x, y): Point, (width, height): Point, radius: f64, pen: Pen) {
        self.add(
            "rect",
            &[("x", x), ("y", y), ("width", width), ("height", height), ("rx", radius)],
            pen,
        );
    }

    pub fn ellipse(&mut self, (x, y): Point, (across, down): Point, pen: Pen) {
        self.add("ellipse", &[("cx", x), ("cy", y), ("rx", across), ("ry", down)], pen);
    }

    /// Centred on the point.
    pub fn text(&mut self, (x, y): Point, text: &str, size: f64, colour: Colour) {
        let lengths = [("x", x), ("y", y + size * 0.34), ("font-size", size)];
        self.add("text", &lengths, Pen::solid(colour)).append(writable(text));
    }

    /// The head of an arrow that comes from one point and ends at the other.
    pub fn arrowhead(&mut self, from: Point, (x, y): Point, colour: Colour) {
        let angle = (y - from.1).atan2(x - from.0);
        let barb = |turn: f64| (x - 7.0 * (angle + turn).cos(), y - 7.0 * (angle + turn).sin());
        self.polygon(&[(x, y), barb(0.42), barb(-0.42)], Pen::solid(colour));
    }

    /// Marks where something fails.
    pub fn cross(&mut self, (x, y): Point) {
        self.ellipse((x, y), (7.0, 7.0), Pen::solid(WRONG));
        let stroke = |down: f64| through(&[(x - 2.8, y - down), (x + 2.8, y + down)]);
        self.path(stroke(2.8) + &stroke(-2.8), Pen::line(PAPER, 1.7));
    }

    /// What a pointer shows.
    pub fn title(&mut self, text: &str) {
        let mut title = Element::new("title");
        title.append(writable(text));
        self.elements.insert(0, title);
    }

    /// With its top left corner at the point.
    pub fn place(&mut self, part: Self, (x, y): Point) {
        self.transform(part, format!("translate({} {})", short(x), short(y)));
    }

    pub fn place_centred(&mut self, part: Self, (x, y): Point) {
        let corner = (x - part.width / 2.0, y - part.height / 2.0);
        self.place(part, corner);
    }

    fn transform(&mut self, part: Self, transform: String) {
        let mut group = Element::new("g");
        group.assign("transform", transform);
        part.elements.into_iter().for_each(|element| group.append(element));
        self.elements.push(group);
    }

    /// Clockwise. It takes up the room that it needs then.
    pub fn turned(self, degrees: f64) -> Self {
        if degrees == 0.0 {
            return self;
        }
        let (sin, cos) = (degrees.to_radians().sin().abs(), degrees.to_radians().cos().abs());
        let mut turned =
            Self::new(self.width * cos + self.height * sin, self.width * sin + self.height * cos);
        let [to, from] = [&turned, &self].map(|it| (it.width / 2.0, it.height / 2.0));
        let [x, y, degrees, back, up] = [to.0, to.1, degrees, -from.0, -from.1].map(short);
        turned.transform(
            self,
            format!("translate({x} {y}) rotate({degrees}) translate({back} {up})"),
        );
        turned
    }

    /// Side by side. `align` is 0 to line up their tops, and 1 their bottoms.
    pub fn row(parts: Vec<Self>, gap: f64, align: f64) -> Self {
        let mut row = Self::new(-gap, parts.iter().fold(0.0, |most, it| it.height.max(most)));
        for part in parts {
            let corner = (row.width + gap, (row.height - part.height) * align);
            row.width += gap + part.width;
            row.place(part, corner);
        }
        Self { width: row.width.max(0.0), ..row }
    }

    /// One under the other. `align` is 0 to line up their left sides, and 1 their right.
    pub fn column(parts: Vec<Self>, gap: f64, align: f64) -> Self {
        let mut column = Self::new(parts.iter().fold(0.0, |most, it| it.width.max(most)), -gap);
        for part in parts {
            let corner = ((column.width - part.width) * align, column.height + gap);
            column.height += gap + part.height;
            column.place(part, corner);
        }
        Self { height: column.height.max(0.0), ..column }
    }

    /// Side by side, in as many rows as it takes to keep within the width.
    pub fn wrapped(parts: Vec<Self>, (across, down): Point, width: f64, align: f64) -> Self {
        let (mut rows, mut used) = (Vec::<Vec<Self>>::new(), f64::INFINITY);
        for part in parts {
            if used + part.width > width {
                used = 0.0;
                rows.push(Vec::new());
            }
            used += part.width + across;
            rows.last_mut().expect("a row has begun").push(part);
        }
        Self::column(rows.into_iter().map(|it| Self::row(it, across, align)).collect(), down, 0.0)
    }

    /// In a box, with this much room on each side.
    pub fn boxed(self, (across, down): Point, radius: f64, pen: Pen) -> Self {
        let mut outer = Self::new(self.width + 2.0 * across, self.height + 2.0 * down);
        outer.rectangle((0.0, 0.0), (outer.width, outer.height), radius, pen);
        outer.place(self, (across, down));
        outer
    }

    pub fn padded(self, (across, down): Point) -> Self {
        let mut outer = Self::new(self.width + 2.0 * across, self.height + 2.0 * down);
        outer.place(self, (across, down));
        outer
    }

    pub fn finish(self, description: String) -> Figure {
        let whole = self.padded((MARGIN, MARGIN));
        let (width, height) = (whole.width.ceil(), whole.height.ceil());
        let mut root = Element::new("svg");
        let attributes = [
            ("xmlns", "http://www.w3.org/2000/svg".into()),
            ("viewBox", format!("0 0 {width} {height}")),
            ("width", width.to_string()),
            ("height", height.to_string()),
            ("font-family", FONT.into()),
            ("text-anchor", "middle".into()),
            ("stroke-linejoin", "round".into()),
        ];
        attributes.into_iter().for_each(|(name, value)| root.assign(name, value));
        let mut words = Element::new("desc");
        words.append(writable(&description));
        root.append(words);
        whole.elements.into_iter().for_each(|element| root.append(element));
        Figure { svg: root.to_string(), width: width as u32, description }
    }
}
