//! The outline of one thing, from what is declared of it.

use crate::declarations::{Look, Shape};
use crate::sketch::{Colour, INK, PAPER, Pen, Point, Sketch, through};

/// The pixels in one unit of `width` and `height`.
const UNIT: f64 = 8.0;
const WHEEL: f64 = 4.0;
/// Every roof has this room, whether or not it is there.
const ROOF: f64 = 7.0;

#[derive(Default)]
pub struct Glyph {
    pub shape: Option<Shape>,
    pub colour: Option<Colour>,
    width: Option<f64>,
    height: Option<f64>,
    turn: f64,
    has_roof: bool,
    wheels: u8,
    pub x: Option<f64>,
    pub y: Option<f64>,
}

impl Glyph {
    /// A later look takes the place of an earlier one.
    pub fn take(&mut self, look: &Look) {
        match *look {
            Look::Shape(shape) => self.shape = Some(shape),
            Look::Colour(colour) => self.colour = Some(colour),
            Look::Width(units) => self.width = Some(units * UNIT),
            Look::Height(units) => self.height = Some(units * UNIT),
            Look::Turn(degrees) => self.turn = degrees,
            Look::Roof => self.has_roof = true,
            Look::Wheels(wheels) => self.wheels = wheels,
            Look::X(x) => self.x = Some(x),
            Look::Y(y) => self.y = Some(y),
            Look::Beside(_) | Look::Inside(_) | Look::Cell(_) => {}
        }
    }

    pub fn is_visible(&self) -> bool {
        self.shape.is_some() || self.colour.is_some()
    }

    pub fn has_wheels(&self) -> bool {
        self.wheels > 0
    }

    /// `usual` is its side in units and `plain` its colour, unless those are declared. It grows to
    /// hold its contents.
    pub fn draw(&self, usual: f64, plain: Colour, contents: Sketch) -> Sketch {
        let side =
            |declared: Option<f64>, needed: f64| declared.unwrap_or(usual * UNIT).max(needed + 4.0);
        let (width, height) =
            (side(self.width, contents.width), side(self.height, contents.height));
        let pen = Pen::line(INK, 1.3).filled(self.colour.unwrap_or(plain));
        let mut body = Sketch::new(width, height);
        outline(&mut body, self.shape.unwrap_or(Shape::Box), pen);
        body.place_centred(contents, (width / 2.0, height / 2.0));

        let mut parts = vec![body];
        if self.has_roof {
            let mut roof = Sketch::new(width, ROOF);
            roof.polygon(
                &[(-2.0, ROOF), (5.0, 1.0), (width - 5.0, 1.0), (width + 2.0, ROOF)],
                pen.filled(INK),
            );
            parts.insert(0, roof);
        }
        if self.has_wheels() {
            let (mut wheels, count) = (Sketch::new(width, 2.0 * WHEEL), f64::from(self.wheels));
            for x in (0..self.wheels).map(|at| (f64::from(at) + 0.5) / count * width) {
                wheels.ellipse((x, WHEEL), (WHEEL, WHEEL), pen.filled(PAPER));
            }
            parts.push(wheels);
        }
        Sketch::column(parts, 0.0, 0.0).turned(self.turn)
    }
}

fn outline(sketch: &mut Sketch, shape: Shape, pen: Pen) {
    let (width, height) = (sketch.width, sketch.height);
    let corners: &[Point] = match shape {
        Shape::Circle => {
            return sketch.ellipse((width / 2.0, height / 2.0), (width / 2.0, height / 2.0), pen);
        }
        Shape::Box | Shape::Wagon => &[(0.0, 0.0), (0.0, 1.0), (1.0, 1.0), (1.0, 0.0)],
        Shape::Triangle => &[(0.5, 0.0), (1.0, 1.0), (0.0, 1.0)],
        Shape::Diamond => &[(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)],
        Shape::Hexagon => {
            &[(0.25, 0.05), (0.75, 0.05), (1.0, 0.5), (0.75, 0.95), (0.25, 0.95), (0.0, 0.5)]
        }
        Shape::Engine => &[
            (0.0, 1.0),
            (0.05, 0.4),
            (0.16, 0.4),
            (0.12, 0.0),
            (0.34, 0.0),
            (0.3, 0.4),
            (0.6, 0.4),
            (0.6, 0.0),
            (1.0, 0.0),
            (1.0, 1.0),
        ],
    };
    let corners = Vec::from_iter(corners.iter().map(|(x, y)| (x * width, y * height)));
    if shape == Shape::Wagon {
        sketch.path(through(&corners), pen)
    } else {
        sketch.polygon(&corners, pen)
    }
}
